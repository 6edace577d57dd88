package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
  @TempDir Path folder;

  @Test
  void runsThreeStreamsAndStopsByItself() {
    Run run = Run.mendcast("demo", "test-scene:96x64", "--duration", "2s");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("10% loss", "In this run echo", "and auto")
        .containsPattern("Frames shown +60 +60 +60");
  }

  @Test
  void servesDocumentedMetricsAndSumsUpWhenInterrupted() throws IOException {
    try (Program demo =
        Program.mendcast(folder, "demo test-scene:96x64 --duration 1min --http 0")) {
      await()
          .atMost(Program.PATIENCE)
          .until(
              () ->
                  demo.metric("mendcast_sender_reported_psnr_decibels{stream=\"protected\"}") > 10);
      assertThat(demo.metric("mendcast_receiver_frames_total{stream=\"unprotected\"}"))
          .isPositive();
      List<String> names =
          demo.metrics()
              .lines()
              .filter(line -> line.startsWith("# TYPE mendcast_"))
              .map(line -> line.split(" ")[2])
              .toList();
      String manual = Files.readString(Prerequisites.root().resolve("docs/reference/metrics.md"));
      assertThat(names)
          .isNotEmpty()
          .allSatisfy(name -> assertThat(manual).contains("`" + name + "`"));
      demo.stop();
      assertThat(demo.log()).contains("PSNR (luma)");
    }
  }
}
