package io.mendcast.codec.h264;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.codec.h264.header.ParameterSets;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncoderTest {
  private static final EncoderSettings HIGH = EncoderSettings.DEFAULT.withProfile(Profile.HIGH);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "360, 202, FAST, 1, true",
    "360, 202, BALANCED, 2, false",
    "360, 202, BEST, 3, true",
    "2, 2, BEST, 2, false",
    "16, 130, BALANCED, 1, true",
    "4096, 2304, FAST, 2, true"
  })
  void anySizeDecodesToTheReconstruction(
      int width, int height, Preset preset, int threads, boolean constrained) throws IOException {
    List<Picture> scene = Streams.scene(width, height, width > 1000 ? 2 : 12);
    for (EncoderSettings settings :
        List.of(EncoderSettings.DEFAULT, HIGH.withBitrate(4L * width * height + 9000))) {
      Streams.Coded coded =
          Streams.encode(
              scene,
              settings.withGop(8).withEffort(preset, threads).withConstrainedIntra(constrained));
      assertThat(Streams.sha1(Streams.decodeFile(coded.file())))
          .isEqualTo(Streams.sha1(coded.reconstruction()));
      Streams.assertFfmpegAgrees(coded, folder);
    }
  }

  @Test
  void highProfileDecodesExactlyAtEveryQp() throws IOException {
    List<Picture> clip = Streams.clip("carphone_qcif", 5);
    for (int qp = 10; qp <= 51; qp++) {
      Streams.Coded coded =
          Streams.encode(
              clip,
              HIGH.withQp(qp).withEffort(Preset.values()[qp % 3], 1).withSlices(qp % 2 * 200, 0));
      assertThat(Streams.sha1(Streams.decodeFile(coded.file())))
          .as("QP %d", qp)
          .isEqualTo(Streams.sha1(coded.reconstruction()));
      Streams.assertFfmpegAgrees(coded, folder);
    }
  }

  @Test
  void highProfileGivesABetterPictureAtTheSameRate() throws IOException {
    List<Picture> clip = Streams.clip("foreman_qcif", 90);
    Streams.Coded baseline = Streams.encode(clip, EncoderSettings.DEFAULT.withBitrate(150_000));
    Streams.Coded high = Streams.encode(clip, HIGH.withBitrate(150_000));
    assertThat(high.file().length).isCloseTo(baseline.file().length, withinPercentage(3));
    assertThat(Streams.psnr(clip, high.reconstruction()))
        .isGreaterThan(Streams.psnr(clip, baseline.reconstruction()) + 0.3);
  }

  @ParameterizedTest
  @CsvSource({
    "0, BASELINE",
    "10, BASELINE",
    "24, BASELINE",
    "40, BASELINE",
    "51, BASELINE",
    "0, HIGH",
    "10, HIGH",
    "24, HIGH",
    "51, HIGH"
  })
  void noiseStaysWithinEveryRange(int qp, Profile profile) throws IOException {
    Streams.Coded coded =
        Streams.encode(
            Streams.noise(64, 48, 3), EncoderSettings.DEFAULT.withQp(qp).withProfile(profile));
    assertThat(coded.pictures().get(0).stream().mapToInt(unit -> Nal.open(unit).remaining()).sum())
        .as("the levels allow 3200 bits a macroblock")
        .isLessThan(12 * 3250);
    assertThat(Streams.sha1(Streams.decodeFile(coded.file())))
        .isEqualTo(Streams.sha1(coded.reconstruction()));
    Streams.assertFfmpegAgrees(coded, folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"BASELINE", "HIGH"})
  void slicesKeepTheirBounds(Profile profile) {
    List<Picture> clip = Streams.scene(352, 288, 5);
    assertThat(
            Streams.encode(clip, EncoderSettings.DEFAULT.withProfile(profile).withSlices(300, 0))
                .pictures())
        .allSatisfy(
            units -> {
              assertThat(units).allMatch(unit -> unit.length <= 300);
              assertThat(units.get(0).length).isGreaterThan(150);
            });
    assertThat(
            Streams.encode(
                    clip, EncoderSettings.DEFAULT.withSlices(0, 4).withEffort(Preset.FAST, 2))
                .pictures())
        .allSatisfy(
            units ->
                assertThat(units)
                    .map(unit -> Nal.open(unit).ue())
                    .containsExactly(0, 88, 176, 264, 352));
  }

  @ParameterizedTest
  @CsvSource({
    "100000, 30, BASELINE",
    "400000, 30, BASELINE",
    "200000, 0, BASELINE",
    "200000, 5, BASELINE",
    "600000, 1, BASELINE",
    "100000, 30, HIGH",
    "200000, 0, HIGH",
    "200000, 5, HIGH"
  })
  void theRateAndItsBufferHoldAcrossASceneCut(long bitrate, int gop, Profile profile) {
    List<Picture> clip = new ArrayList<>(Streams.scene(176, 144, 300));
    Collections.rotate(clip, 100);
    Streams.Coded coded =
        Streams.encode(
            clip, EncoderSettings.DEFAULT.withBitrate(bitrate).withGop(gop).withProfile(profile));
    long total = 0;
    double buffer = 0;
    for (int i = 0; i < clip.size(); i++) {
      total += coded.bits(i);
      buffer = Math.max(0, buffer + coded.bits(i) - bitrate / 30.0);
      assertThat(buffer).isLessThanOrEqualTo(bitrate / 2.0);
    }
    assertThat(total / 10).isCloseTo(bitrate, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource({
    "176, 144, 15, 64000, 10",
    "352, 288, 30, 600000, 13",
    "1280, 720, 30, 2500000, 31",
    "1920, 1080, 60, 8000000, 42",
    "4096, 2304, 30, 20000000, 52"
  })
  void theHeaderStatesLevelAndRate(int width, int height, int fps, long bitrate, int level) {
    ParameterSets sets = new ParameterSets();
    try (VideoEncoder encoder =
        new H264Encoder(
            new VideoFormat(width, height, FrameRate.of(fps)),
            EncoderSettings.DEFAULT.withBitrate(bitrate),
            false)) {
      encoder.headers().forEach(sets::accept);
    }
    assertThat(sets.latestSps().orElseThrow().level().idc()).isEqualTo(level);
    assertThat(sets.latestSps().orElseThrow().vui().frameRate()).isEqualTo(FrameRate.of(fps));
  }

  @Test
  void tooLargeAPictureIsRefused() {
    assertThatThrownBy(
            () ->
                new H264Encoder(
                    new VideoFormat(7680, 4320, FrameRate.of(30)), EncoderSettings.DEFAULT, false))
        .hasMessageContaining("4096x2304");
  }

  @Test
  void aCutBecomesAKeyframe() {
    List<Picture> clip = new ArrayList<>(Streams.scene(176, 144, 8));
    clip.addAll(Streams.noise(176, 144, 3));
    try (H264Encoder encoder =
        new H264Encoder(Streams.format(clip), EncoderSettings.DEFAULT, false)) {
      assertThat(
              clip.stream()
                  .map(picture -> encoder.encode(picture).get(0))
                  .filter(CodedPart::key)
                  .map(CodedPart::pictureIndex))
          .containsExactly(0L, 8L);
    }
  }

  @Test
  void theEffortMayChangeBetweenPictures(@TempDir Path folder) throws IOException {
    List<Picture> clip = Streams.scene(176, 144, 12);
    try (H264Encoder encoder =
        new H264Encoder(Streams.format(clip), EncoderSettings.DEFAULT, false)) {
      Streams.Coded coded =
          new Streams.Coded(encoder.headers(), new ArrayList<>(), new ArrayList<>());
      for (int i = 0; i < clip.size(); i++) {
        encoder.setEffort(Preset.values()[i / 2 % 3]);
        coded.pictures().add(encoder.encode(clip.get(i)).get(0).units());
        coded.reconstruction().add(clip.get(i).copy());
        encoder.copyReconstruction(coded.reconstruction().get(i));
      }
      Streams.assertFfmpegAgrees(coded, folder);
    }
  }
}
