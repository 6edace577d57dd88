package io.mendcast.app.options;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoFormat;
import org.junit.jupiter.api.Test;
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
        .isEqualTo(new EncoderSettings(Codec.H264, 0, 31, 7, 0, 2, false, Preset.FAST, 3));
  }

  private static EncoderSettings parse(CodingOptions options, String... args) {
    return CommandLine.populateCommand(options, args).settings(CIF);
  }
}
