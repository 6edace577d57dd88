package io.mendcast.lab.relay;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.Progress;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RelayExperimentTest {
  @Test
  void echoOutlivesARelayAndAutoDoesNot() throws IOException {
    Prerequisites.requireTool("ffmpeg");
    Progress silent = new Progress(new PrintWriter(Writer.nullWriter()), false, "", 3);

    Map<String, Map<RelayFormat, Estimate>> psnr =
        new RelayExperiment()
            .measure(
                "scene",
                SourceSpec.of("test-scene:176x144").withFrameLimit(75),
                900_000,
                8,
                silent);

    for (RelayFormat format : RelayFormat.values()) {
      assertThat(psnr.get("echo").get(format).mean())
          .as("%s", psnr)
          .isGreaterThan(
              1
                  + Math.max(
                      psnr.get("none").get(format).mean(), psnr.get("auto").get(format).mean()));
    }
  }
}
