package io.mendcast.lab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobsTest {
  private final StringWriter err = new StringWriter();

  private Progress progress(boolean terminal, int steps) {
    return new Progress(new PrintWriter(err), terminal, "run", steps);
  }

  @Test
  void resultsKeepTheirOrderAndALogStaysShort() throws IOException {
    List<Integer> inputs = IntStream.range(0, 200).boxed().toList();
    assertThat(Jobs.map(inputs, n -> -n, progress(false, 200)))
        .isEqualTo(inputs.stream().map(n -> -n).toList());
    assertThat(err.toString().lines()).hasSize(5).endsWith("run: 200 of 200");
  }

  @Test
  void aFailureIsThrownAsItIs() {
    IOException failure = new IOException("disk full");
    assertThatThrownBy(
            () ->
                Jobs.map(
                    List.of(1, 2),
                    n -> {
                      throw failure;
                    },
                    progress(false, 2)))
        .isSameAs(failure);
  }

  @Test
  void aTerminalGetsOneLineThatIsRedrawn() {
    try (Progress progress = progress(true, 2)) {
      progress.step();
    }
    assertThat(err.toString())
        .contains("#".repeat(15) + ".".repeat(15) + "] 1 of 2")
        .doesNotContain("\n");
  }
}
