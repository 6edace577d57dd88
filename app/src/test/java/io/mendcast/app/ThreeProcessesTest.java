package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sender, proxy and receiver, each in a JVM of its own. */
class ThreeProcessesTest {
  private static final int FRAMES = 90;
  private static final String VIDEO = "test-scene:176x144";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--loss 10%,mendcast_proxy_packets_lost_total",
    "--ber 1e-3,mendcast_proxy_bit_flips_total"
  })
  void everyInputPictureHasAnOutputPicture(String channel, String damageMetric) throws IOException {
    String receive =
        "receive --listen 0 --latency 1s --output shown.yuv --report report.json --idle-exit 1500ms --reference "
            + VIDEO;
    try (Program receiver = Program.mendcast(folder, receive);
        Program proxy =
            Program.mendcast(
                folder,
                "proxy --listen 0 --http 0 --to "
                    + receiver.awaitLog("listening on (\\S+)\\s")
                    + " "
                    + channel);
        Program sender =
            Program.mendcast(
                folder,
                "send "
                    + VIDEO
                    + " --frames "
                    + FRAMES
                    + " --slice-bytes 400 --to "
                    + proxy.awaitLog("relaying (\\S+) "))) {
      sender.awaitSuccess();
      receiver.awaitSuccess();
      assertThat(sender.log()).contains("receiver:", "sent " + FRAMES + " frames");
      assertThat(Files.size(folder.resolve("shown.yuv")))
          .as(receiver.log())
          .isEqualTo(FRAMES * 176 * 144 * 3 / 2);
      assertThat(folder.resolve("report.json"))
          .content()
          .contains("\"frames\": " + FRAMES + ",", "psnr_y")
          .doesNotContain("\"packets_lost\": 0,", "\"macroblocks_intact\": 0,");
      assertThat(proxy.metric(damageMetric + "{direction=\"forward\"}")).isPositive();
      assertThat(proxy.metric("mendcast_proxy_packets_delivered_total{direction=\"backward\"}"))
          .isPositive();
    }
  }
}
