package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  @ParameterizedTest
  @CsvSource({"0, 0", "0.2, 4"})
  void aReceiverEstimatesItsPsnrForTwoPercentOfTheRate(double loss, double burst)
      throws IOException {
    Scenario plain =
        new Scenario(
            SourceSpec.of("test-scene:176x144").withFrameLimit(240),
            EncoderSettings.DEFAULT.withQp(30).withSlices(300, 0),
            SchemeSpec.NONE,
            ChannelSettings.CLEAN.withLoss(loss, burst),
            Duration.ofMillis(100),
            Concealment.MOTION);
    RunResult unsigned = Simulation.run(plain, 1, Simulation.NO_VIEWER);
    RunResult signed =
        Simulation.run(
            plain.withKnowledge(new LinkKnowledge(Optional.empty(), true, true)),
            1,
            Simulation.NO_VIEWER);

    assertThat(unsigned.report().get("estimated_psnr_y")).isNaN();
    assertThat(signed.report().get("estimated_psnr_y"))
        .isCloseTo(signed.report().get("psnr_y"), within(0.3));
    assertThat(signed.report().get("wire_kbps") - unsigned.report().get("wire_kbps"))
        .isBetween(9.0, 0.02 * 600);
  }
}
