package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
  static Stream<String> commands() {
    return below(Main.commandLine());
  }

  private static Stream<String> below(CommandLine command) {
    return command.getSubcommands().values().stream()
        .flatMap(
            each -> Stream.concat(Stream.of(each.getCommandSpec().qualifiedName()), below(each)));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyHelpHasAnExampleOfItsCommand(String command) {
    Run run = Run.mendcast(Stream.of((command + " --help").split(" ")).skip(1).toArray());

    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("(?s)Example.*" + command);
  }

  @Test
  void theVersionSaysWhichKernelsRun() {
    assertThat(Run.mendcast("--version").out()).containsPattern("vector kernels \\(\\d+-bit\\)");
  }

  @Test
  void withoutArgumentsListsTheCommands() {
    Run run = Run.mendcast();

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(Main.commandLine().getSubcommands().keySet());
  }
}
