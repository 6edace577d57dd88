package io.mendcast.app;

import io.mendcast.app.cli.Converters;
import io.mendcast.app.cli.DashedPaths;
import io.mendcast.app.cli.Failures;
import io.mendcast.app.demo.DemoCommand;
import io.mendcast.app.file.DecodeCommand;
import io.mendcast.app.file.EncodeCommand;
import io.mendcast.app.lab.LabCommand;
import io.mendcast.app.proxy.ProxyCommand;
import io.mendcast.app.receive.ReceiveCommand;
import io.mendcast.app.send.SendCommand;
import io.mendcast.app.simulate.SimulateCommand;
import io.mendcast.video.kernel.Simd;
import java.util.Locale;
import java.util.Objects;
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
    usageHelpWidth = 100,
    subcommands = {
      // In the order that the help lists them.
      DemoCommand.class,
      SendCommand.class,
      ProxyCommand.class,
      ReceiveCommand.class,
      SimulateCommand.class,
      EncodeCommand.class,
      DecodeCommand.class,
      LabCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Messages are English, and programs read the digits in them.
    Locale.setDefault(Locale.ROOT);
    CommandLine command = commandLine();
    try {
      System.exit(command.execute(DashedPaths.protect(command, args)));
    } catch (OutOfMemoryError e) {
      System.exit(Failures.onOutOfMemory(command));
    }
  }

  static CommandLine commandLine() {
    CommandLine command =
        new CommandLine(new Main())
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
}
