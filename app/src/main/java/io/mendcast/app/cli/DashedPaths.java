package io.mendcast.app.cli;

import java.io.File;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Keeps a file whose name starts with a dash from being read as an option. */
public final class DashedPaths {
  private static final Pattern FILE_NAME = Pattern.compile("-[^=/]*\\.(?i:[a-z]\\w{1,3}|26[34])");

  private DashedPaths() {}

  /** Puts {@code ./} before such a name, if it is an option's value or the file exists. */
  public static String[] protect(CommandLine command, String[] args) {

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
