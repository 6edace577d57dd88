package io.mendcast.app;

import io.mendcast.app.cli.Converters;
import io.mendcast.app.cli.Failures;
import io.mendcast.app.demo.DemoCommand;
import io.mendcast.app.file.DecodeCommand;
import io.mendcast.app.file.EncodeCommand;
import io.mendcast.app.lab.LabCommand;
import io.mendcast.app.proxy.ProxyCommand;
import io.mendcast.app.receive.ReceiveCommand;
import io.mendcast.app.send.SendCommand;
import io.mendcast.app.simulate.SimulateCommand;
import io.mendcast.app.warmup.KernelWarmUp;
import io.mendcast.video.kernel.Simd;
import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code mendcast} command. */
@Command(
    name = "mendcast",
    description = "Live video over bad networks.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  /** In the order that the help lists them. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          SendCommand.class,
          ProxyCommand.class,
          ReceiveCommand.class,
          SimulateCommand.class,
          EncodeCommand.class,
          DecodeCommand.class,
          LabCommand.class);

  private static final Set<String> CODING_COMMANDS =
      Set.of("demo", "send", "receive", "simulate", "encode", "decode");

  private Main() {}

  public static void main(String[] args) {
    // Messages are English, and programs read the digits in them.
    Locale.setDefault(Locale.ROOT);
    String name = args.length == 0 ? "" : args[0];
    if (CODING_COMMANDS.contains(name)) {
      KernelWarmUp.start();
    }
    CommandLine command = commandLine(name);
    try {
      System.exit(command.execute(DashedPaths.protect(command, args)));
    } catch (OutOfMemoryError e) {
      System.exit(Failures.onOutOfMemory(command));
    }
  }

  static CommandLine commandLine() {
    return commandLine("");
  }

  /** Reading a command's options takes time, so if one has this name, the others are left out. */
  private static CommandLine commandLine(String name) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(each -> each.getSimpleName().equalsIgnoreCase(name + "Command"))
            .toList();
    CommandLine command = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(command::addSubcommand);
    command
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler(Failures::onWrongUsage)
        .setExecutionExceptionHandler(Failures::onFailure);
    Converters.register(command);
    command
        .getCommandSpec()
        .usageMessage()
        .footer(
            "%nExample:%n  mendcast demo --loss 10%%%n%nEach command explains itself: mendcast COMMAND --help");
    return command;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {
        "mendcast " + Objects.requireNonNullElse(version, "(unpackaged)"),
        "Java " + Runtime.version().feature() + ", " + Simd.description()
      };
    }
  }

  /** Keeps a file whose name starts with a dash from being read as an option. */
  private static final class DashedPaths {
    private static final Pattern FILE_NAME = Pattern.compile("-[^=/]*\\.(?i:[a-z]\\w{1,3}|26[34])");

    private DashedPaths() {}

    /** Puts {@code ./} before such a name, if it is an option's value or the file exists. */
    static String[] protect(CommandLine command, String[] args) {

      String[] safe = args.clone();
      for (int i = 1; i < args.length; i++) {
        if (FILE_NAME.matcher(args[i]).matches()
            && (optionsWithValues(command).anyMatch(args[i - 1]::equals)
                || new File(args[i]).exists())) {
          safe[i] = "./" + args[i];
        }
      }
      return safe;
    }

    private static Stream<String> optionsWithValues(CommandLine command) {
      return Stream.concat(
          command.getCommandSpec().options().stream()
              .filter(option -> option.arity().min() > 0)
              .flatMap(option -> Stream.of(option.names())),
          command.getSubcommands().values().stream().flatMap(DashedPaths::optionsWithValues));
    }
  }
}
