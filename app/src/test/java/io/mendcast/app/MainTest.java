package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyHelpHasAnExampleOfItsCommand(String command) {
    Run run = Run.mendcast(command, "--help");
    assertThat(run.status()).isZero();
    assertThat(run.out()).containsPattern("(?s)Example.*mendcast " + command);
  }

  @Test
  void theVersionSaysWhichKernelsRun() {
    assertThat(Run.mendcast("--version").out()).containsPattern("vector kernels \\(\\d+-bit\\)");
  }

  @Test
  void withoutArgumentsListsTheCommands() {
    Run run = Run.mendcast();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(commands());
  }
}
