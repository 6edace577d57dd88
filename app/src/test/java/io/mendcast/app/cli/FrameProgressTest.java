package io.mendcast.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class FrameProgressTest {
  private static String shown(boolean terminal) {
    StringWriter text = new StringWriter();
    try (FrameProgress progress = new FrameProgress(new PrintWriter(text), terminal)) {
      progress.step();
      progress.step(System.nanoTime() + 60_000_000_000L);
    }
    return text.toString();
  }

  @Test
  void countsOnATerminalAndClearsItsLine() {
    assertThat(shown(true)).endsWith("2 frames, 0 a second\r" + " ".repeat(20) + "\r");
  }

  @Test
  void isSilentElsewhere() {
    assertThat(shown(false)).isEmpty();
  }
}
