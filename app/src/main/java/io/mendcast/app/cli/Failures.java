package io.mendcast.app.cli;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.video.io.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Turns what a command throws into one line and an exit status: 2 for an IllegalArgumentException
 * (wrong usage), 1 for failed I/O or an unsupported stream. Anything else is a bug, and shows its
 * trace.
 */
public final class Failures {
  private Failures() {}

  public static int onWrongUsage(ParameterException problem, String[] args) {
    CommandLine command = problem.getCommandLine();
    if (args.length == 0) {
      command.usage(command.getErr());
      return ExitCode.USAGE;
    }
    String advice = "see '" + command.getCommandSpec().qualifiedName() + " --help'";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      advice = "did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
    }
    tell(command, problem.getMessage() + " (" + advice + ")");
    return ExitCode.USAGE;
  }

  public static int onFailure(Exception thrown, CommandLine command, ParseResult parsed) {
    Throwable failure = unwrap(thrown);
    boolean wrongUsage = failure instanceof IllegalArgumentException;
    if (wrongUsage
        || failure instanceof IOException
        || failure instanceof UnsupportedStreamException) {
      tell(command, describe(failure));
    } else {
      tell(command, "internal error; please report it with this trace");
      failure.printStackTrace(command.getErr());
    }
    return wrongUsage ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  public static int onOutOfMemory(CommandLine command) {
    tell(
        command,
        "the "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory are used up; give more, as in JAVA_OPTS=-Xmx2g, or use a smaller --size");
    return ExitCode.SOFTWARE;
  }

  /** Prints a failure or a notice on standard error. */
  public static void tell(CommandLine command, String message) {
    command.getErr().println("mendcast: " + Secrets.hide(message));
  }

  private static Throwable unwrap(Throwable thrown) {
    boolean wraps =
        thrown instanceof UncheckedIOException
            || thrown instanceof CompletionException
            || thrown instanceof ExecutionException;
    Throwable cause = thrown.getCause();
    return wraps && cause != null ? unwrap(cause) : thrown;
  }

  private static String describe(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof NoSuchFileException) {
      return message + ": no such file or folder";
    }
    return failure instanceof AccessDeniedException ? message + ": permission denied" : message;
  }
}
