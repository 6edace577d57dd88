package io.mendcast.lab;

import static io.mendcast.proxy.ChannelSettings.CLEAN;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mendcast.client.Report;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Tap;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final int FRAMES = 60;
  private static final Scenario SCENARIO = scenario(FRAMES);

  private static Scenario scenario(int frames) {
    return new Scenario(
        SourceSpec.of("test-scene:176x144").withFrameLimit(frames),
        EncoderSettings.DEFAULT.withBitrate(240_000).withGop(30).withSlices(400, 0),
        SchemeSpec.parse("rdh-rs"),
        CLEAN,
        ofMillis(100),
        Concealment.MOTION);
  }

  private static RunResult run(Scenario scenario, long seed) throws IOException {
    return Simulation.run(scenario, seed, Simulation.NO_VIEWER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "rdh-rs"})
  void aCleanLinkShowsEveryPictureAtTheWireRate(String scheme) throws IOException {
    RunResult result = run(scenario(240).withScheme(SchemeSpec.parse(scheme)), 1);
    Report report = result.report();
    assertThat(report.get("frames")).isEqualTo(240);
    assertThat(report.get("frames_frozen")).isZero();
    assertThat(report.get("macroblocks_intact")).isEqualTo(240 * 99);
    assertThat(report.get("wire_kbps")).isCloseTo(240, withinPercentage(3));
    assertThat(report.get("psnr_y")).isGreaterThan(28);
    assertThat(result.sent().feedback().quality().orElseThrow().getFrames()).isPositive();
  }

  @Test
  void delayAndDisorderWithinTheLatencyCostNothing() throws IOException {
    ChannelSettings untidy = CLEAN.withDelay(ofMillis(150), ofMillis(5)).withDisorder(0.05, 0.05);
    Scenario plain = SCENARIO.withScheme(SchemeSpec.NONE);
    RunResult result = run(plain.withChannel(untidy), 1);
    assertThat(result.channel().reordered()).isPositive();
    assertThat(result.received().score()).isEqualTo(run(plain, 1).received().score());
    assertThat(result.sent().feedback().roundTrip().orElseThrow())
        .isBetween(ofMillis(289), ofMillis(411));
  }

  @ParameterizedTest
  @CsvSource({"0.1,0,0", "0.1,4,0", "0,0,0.001"})
  void damageCostsQualityButNoFrame(double loss, double burst, double ber) throws IOException {
    double cleanPsnr = run(SCENARIO, 1).report().get("psnr_y");
    Scenario damaged = SCENARIO.withChannel(CLEAN.withLoss(loss, burst).withBitErrors(ber, 0));
    assertThat(Simulation.runSeeds(damaged, 1, 3, Simulation.NO_VIEWER, Tap.NONE, () -> false))
        .allSatisfy(
            result -> {
              assertThat(result.report().get("frames")).isEqualTo(FRAMES);
              assertThat(result.report().get("psnr_y")).isBetween(8.0, cleanPsnr);
            });
  }

  @Test
  void aSeedRepeatsItsRunAloneOrAmongOthers() throws IOException {
    Scenario lossy = SCENARIO.withChannel(CLEAN.withLoss(0.1, 0).withBitErrors(1e-5, 0));
    List<Long> viewed = new ArrayList<>();
    List<RunResult> runs =
        Simulation.runSeeds(
            lossy, 7, 2, frame -> viewed.add(frame.sourceIndex()), Tap.NONE, () -> false);
    assertThat(runs.get(1)).isEqualTo(run(lossy, 8));
    assertThat(runs.get(0).received().score()).isNotEqualTo(runs.get(1).received().score());
    assertThat(viewed).hasSize(FRAMES).isSorted();
  }

  @Test
  void aDeadLinkEnds() throws IOException {
    RunResult result = run(scenario(5).withChannel(CLEAN.withLoss(1, 0)), 1);
    assertThat(result.sent().frames()).isEqualTo(5);
    assertThat(result.received().frames().shown()).isZero();
  }
}
