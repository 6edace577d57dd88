package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Preset;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.protect.ProtectionStats;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoTest {
  private static final long RATE = 200_000;
  private static final ChannelSettings NEAR =
      ChannelSettings.CLEAN.withDelay(Duration.ofMillis(20), Duration.ZERO);
  private static final Scenario AUTO =
      new Scenario(
          SourceSpec.of("test-scene:176x144").withFrameLimit(240),
          EncoderSettings.DEFAULT.withBitrate(RATE).withGop(0).withEffort(Preset.FAST, 1),
          SchemeSpec.parse("auto"),
          NEAR,
          Duration.ofMillis(100),
          Concealment.MOTION);
  private static final double CLEAN_DB = psnr(run(AUTO));

  @Test
  void aCleanLinkGetsNoRepair() {
    ProtectionStats protection = run(AUTO).sent().protection();
    assertThat(protection.reason()).isEqualTo(ProtectionStats.Reason.MEASURED);
    assertThat(protection.plan().repair()).isZero();
    assertThat(protection.parityBytes()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "auto, true, 0.1, 0, 2",
    "auto, false, 0.1, 0, 4",
    "auto, true, 0, 1e-3, 1.5",
    "auto+echo, true, 0, 1e-3, 2.5",
    "ecc, false, 0, 1e-3, 1.5",
    "fec, false, 0.05, 0, 3.5",
    "nack, true, 0.1, 0, 2"
  })
  void aBadLinkCostsLittleAtTheSameWireRate(
      String scheme, boolean feedback, double loss, double errorRate, double mostDb) {
    LinkKnowledge knowledge =
        feedback
            ? LinkKnowledge.FEEDBACK
            : new LinkKnowledge(Optional.of(new LinkQuality(loss, 1, errorRate)), false);
    RunResult result =
        run(
            AUTO.withScheme(SchemeSpec.parse(scheme))
                .withKnowledge(knowledge)
                .withChannel(NEAR.withLoss(loss, 0).withBitErrors(errorRate, 0)));
    assertThat(psnr(result)).isGreaterThan(CLEAN_DB - mostDb);
    assertThat(result.report().get("wire_kbps")).isCloseTo(RATE / 1e3, within(0.03 * RATE / 1e3));
    assertThat(result.sent().protection().resentPackets() > 0).isEqualTo(feedback);
  }

  @Test
  void packetsThatComeTooLateToShowStillEndTheError() {
    Scenario far =
        AUTO.withScheme(SchemeSpec.parse("nack"))
            .withChannel(NEAR.withLoss(0.05, 0).withDelay(Duration.ofMillis(70), Duration.ZERO));
    assertThat(psnr(run(far))).isGreaterThan(psnr(run(far.withMending(false))) + 2);
  }

  @Test
  void aNarrowLinkLowersTheRateAndAddsNoRepair() {
    RunResult result = run(AUTO.withChannel(NEAR.withRate(RATE / 2, Duration.ofMillis(200))));
    assertThat(result.sent().protection().reason()).isEqualTo(ProtectionStats.Reason.CONGESTED);
    assertThat(result.sent().protection().wireRate()).isBetween(RATE / 4, RATE * 11 / 20);
    assertThat(result.received().recentScore().psnrY()).isGreaterThan(CLEAN_DB - 7);
  }

  private static RunResult run(Scenario scenario) {
    try {
      return Simulation.run(scenario, 1, Simulation.NO_VIEWER);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double psnr(RunResult result) {
    return result.received().score().psnrY();
  }
}
