package io.mendcast.app.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class CodingOptionsTest {
  private static final VideoFormat CIF = new VideoFormat(352, 288, FrameRate.of(30));

  @Test
  void choosesABitRateFromTheFormat() {
    assertThat(new CodingOptions().settings(CIF).bitrate()).isEqualTo(600_000);
    assertThat(new CodingOptions().settings(new VideoFormat(1280, 720, FrameRate.of(30))).bitrate())
        .isBetween(2_000_000L, 3_000_000L);
  }

  @Test
  void constrainsIntraOnlyWhenLiveAndNotRepairedUnlessTold() {
    assertThat(parse(new CodingOptions()).constrainedIntra()).isFalse();
    assertThat(parse(new CodingOptions(), "--scheme=none").constrainedIntra()).isTrue();
    assertThat(
            parse(new CodingOptions(), "--scheme=none", "--no-constrained-intra")
                .constrainedIntra())
        .isFalse();
    assertThat(parse(CodingOptions.forFile()).constrainedIntra()).isFalse();
    assertThat(parse(CodingOptions.forFile(), "--constrained-intra").constrainedIntra()).isTrue();
  }

  @Test
  void passesEveryFlagOn() {
    assertThat(
            parse(
                new CodingOptions(),
                "--qp=31",
                "--gop=7",
                "--slice-rows=2",
                "--preset=FAST",
                "--threads=3"))
        .isEqualTo(
            new EncoderSettings(Codec.H264, 0, 31, 7, 0, 2, false, Preset.FAST, 3, Profile.HIGH));
  }

  @ParameterizedTest
  @CsvSource({
    "--scheme=auto, HIGH, NEGOTIATED",
    "--scheme=fec+refresh, HIGH, NEGOTIATED",
    "--no-feedback, BASELINE, BASELINE",
    "--scheme=none, BASELINE, BASELINE",
    "--scheme=auto+echo, BASELINE, BASELINE",
    "--scheme=rdh-rs, BASELINE, BASELINE",
    "--codec=H263, BASELINE, BASELINE",
    "--profile=BASELINE, BASELINE, BASELINE",
    "--profile=HIGH, HIGH, HIGH"
  })
  void highProfileIsTheDefaultOnlyWhereTheFarEndCanSaySo(
      String flag, Profile inProcess, Profile sending) {
    CodingOptions options = CommandLine.populateCommand(new CodingOptions(), flag);
    assertThat(options.settings(CIF).profile()).isEqualTo(inProcess);
    assertThat(options.negotiatedSettings(CIF, true).profile()).isEqualTo(sending);
  }

  @Test
  void filesAndStreamsToManyViewersAreBaseline() {
    assertThat(parse(CodingOptions.forFile()).profile()).isEqualTo(Profile.BASELINE);
    assertThat(new CodingOptions().negotiatedSettings(CIF, false).profile())
        .isEqualTo(Profile.BASELINE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rs", "rdh", "rdh-rs", "de-dct", "de-queen", "echo", "auto+rdh-rs"})
  void schemesOfBaselineRefuseHighProfile(String scheme) {
    EncoderSettings settings = parse(new CodingOptions(), "--profile=HIGH", "--scheme=" + scheme);
    assertThatThrownBy(() -> Coders.encoder(CIF, settings, SchemeSpec.parse(scheme)))
        .hasMessageContainingAll("Baseline", "CAVLC", "--profile high");
  }

  private static EncoderSettings parse(CodingOptions options, String... args) {
    return CommandLine.populateCommand(options, args).settings(CIF);
  }
}
