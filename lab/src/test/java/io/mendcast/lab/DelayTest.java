package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.client.Report;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelayTest {
  private static Report run(String scheme, ChannelSettings channel) throws IOException {
    EncoderSettings coding =
        EncoderSettings.DEFAULT.withBitrate(300_000).withEffort(Preset.FAST, 1);
    return Simulation.run(
            new Scenario(
                SourceSpec.of("test-scene:176x144").withFrameLimit(240),
                coding,
                SchemeSpec.parse(scheme),
                channel,
                Duration.ofMillis(100),
                Concealment.MOTION),
            1,
            Simulation.NO_VIEWER)
        .report();
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "auto"})
  void onASteadyLinkItIsTheLinksDelayAndTheLatency(String scheme) throws IOException {
    Report report =
        run(
            scheme,
            ChannelSettings.CLEAN
                .withLoss(0.05, 0)
                .withDelay(Duration.ofMillis(70), Duration.ZERO));

    assertThat(report.get("delay_ms_p50")).isCloseTo(170, within(1.0));
    assertThat(report.get("delay_ms_p95")).isCloseTo(170, within(1.0));
    assertThat(report.get("psnr_y_on_time")).isEqualTo(report.get("psnr_y"));
  }

  @Test
  void aQueueThatPlayoutWaitsForShowsInTheDelayAndTheScore() throws IOException {
    Report report = run("none", ChannelSettings.CLEAN.withRate(285_000, Duration.ofSeconds(5)));

    assertThat(report.get("delay_ms_p95")).isGreaterThan(250);
    assertThat(report.get("psnr_y_on_time")).isLessThan(report.get("psnr_y") - 2);
  }
}
