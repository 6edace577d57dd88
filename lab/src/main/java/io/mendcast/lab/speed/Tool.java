package io.mendcast.lab.speed;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Another program that is installed, with its name and version as it states them. */
public record Tool(String program, String version) {
  private static final int PATIENCE_MINUTES = 30;

  /** Empty if the program is missing or does not run. */
  public static Optional<Tool> find(String program, String versionFlag) {
    try {
      String firstLine = run(program, List.of(versionFlag)).lines().findFirst().orElse(program);
      return Optional.of(new Tool(program, firstLine.replaceFirst(" Copyright.*", "")));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  /** Runs the program and returns the number that the pattern's group finds in what it printed. */
  double measure(List<String> arguments, Pattern figure) throws IOException {
    String output = run(program, arguments);
    Matcher found = figure.matcher(output);
    if (!found.find()) {
      throw new IOException(program + " did not report its speed: " + lastLine(output));
    }
    return Double.parseDouble(found.group(1));
  }

  /** Runs the program and returns what it printed. Words with spaces in them go in {@code rest}. */
  public String call(String words, String... rest) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(words.split(" ", -1)));
    arguments.addAll(List.of(rest));
    return run(program, arguments);
  }

  private static String run(String program, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(arguments);
    try (TempFile log = new TempFile(".log")) {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.path().toFile())
              .start();
      int status = await(program, process);
      String output = new String(Files.readAllBytes(log.path()), StandardCharsets.UTF_8);
      if (status != 0) {
        throw new IOException(program + " failed with status " + status + ": " + lastLine(output));
      }
      return output;
    }
  }

  private static int await(String program, Process process) throws IOException {
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new IOException(program + " did not finish in " + PATIENCE_MINUTES + " minutes");
      }
      return process.exitValue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while " + program + " ran");
    } finally {
      process.destroyForcibly();
    }
  }

  private static String lastLine(String output) {
    return output.strip().lines().reduce((earlier, later) -> later).orElse("it printed nothing");
  }
}
