package io.mendcast.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FfmpegInputTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Path make(String name, String options) throws IOException {
    Path file = folder.resolve(name);
    Videos.ffmpeg(Stream.concat(Stream.of(options.split(" ")), Stream.of(file)).toArray());
    return file;
  }

  private VideoFormat formatOf(Path file, PictureSize size) throws IOException {
    try (VideoSource source =
        Sources.open(new SourceSpec(file.toString(), size, null, null, false, 0), notices::add)) {
      return source.format();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-colorspace bt709 -color_primaries bt709 -color_trc bt709, 1, 1, 1",
    "-colorspace bt709, 2, 2, 1",
    "-colorspace smpte170m -color_primaries bt470bg -color_trc bt709, 5, 1, 6",
    "-colorspace bt2020nc -color_primaries bt2020 -color_trc smpte2084, 9, 16, 9",
    "-g 1, 2, 2, 1"
  })
  void colourSurvivesScalingFromHd(String tags, int primaries, int transfer, int matrix)
      throws IOException {
    Path file =
        make("a.mp4", "-f lavfi -i color=red:s=1280x720 -frames:v 1 -pix_fmt yuv420p " + tags);
    assertThat(formatOf(file, new PictureSize(64, 36)).display())
        .isEqualTo(new DisplayInfo(1, 1, false, primaries, transfer, matrix));
    assertThat(notices.stream().anyMatch(notice -> notice.contains("HDR")))
        .isEqualTo(transfer == 16);
  }

  @Test
  void portraitVideoGetsBarsAndAnamorphicKeepsItsSamples() throws IOException {
    Path portrait = make("a.mp4", "-f lavfi -i color=white:s=90x160 -frames:v 1 -pix_fmt yuv420p");
    Picture picture =
        Videos.read(
                new SourceSpec(portrait.toString(), new PictureSize(128, 64), null, null, false, 0),
                notices)
            .get(0);
    assertThat(IntStream.range(0, 128).filter(x -> picture.luma()[32 * 128 + x] < 0))
        .containsExactlyElementsOf(IntStream.range(46, 82).boxed().toList());
    Path wide = make("b.mp4", "-f lavfi -i color=s=352x288 -vf setsar=16/11 -frames:v 1");
    assertThat(formatOf(wide, new PictureSize(176, 144)).display().sampleAspect())
        .isEqualTo(16.0 / 11);
    assertThat(formatOf(wide, new PictureSize(320, 180)).display().sampleAspect()).isEqualTo(1);
  }

  @Test
  void y4mKeepsAllThatIsStated() throws IOException {
    VideoFormat format =
        new VideoFormat(
            1280, 720, new FrameRate(30_000, 1001), new DisplayInfo(128, 117, true, 12, 13, 10));
    Path file = folder.resolve("a.y4m");
    try (VideoSink sink = Sinks.open(file.toString(), format)) {
      sink.write(format.newPicture());
    }
    assertThat(formatOf(file, null)).isEqualTo(format);
    assertThat(formatOf(file, new PictureSize(64, 36)).display().matrix()).isEqualTo(10);
  }

  @Test
  void coverArtIsNotTheVideo() throws IOException {
    Path song =
        make(
            "a.mp3",
            "-f lavfi -i sine=d=0.1 -f lavfi -i color=d=0.04 -map 0 -map 1 -c:v png -disposition:v attached_pic");
    assertThatThrownBy(() -> formatOf(song, null)).hasMessageContaining("holds no video");
  }

  @Test
  void millisecondTimestampsAreNoFrameRate() throws IOException {
    Path file =
        make(
            "a.mkv",
            "-f lavfi -i testsrc2=s=64x48:r=30:d=3 -vf settb=1/1000,setpts=PTS+mod(N*N\\,17) -vsync passthrough -enc_time_base 1:1000 -c:v ffv1 -r 1000");
    assertThat(Videos.read(SourceSpec.of(file.toString()), notices)).hasSize(90);
    assertThat(formatOf(file, null).frameRate()).isEqualTo(FrameRate.of(30));
  }

  /**
   * A script stands in for ffmpeg and the camera: it states the rate that its options would give.
   */
  @ParameterizedTest
  @CsvSource({
    "Linux, '*mjpeg*) r=30;; *) r=5', 30, 0",
    "Linux, '*mjpeg*) exit 1;; *) r=10', 10, 1",
    "Linux, '*mjpeg*) r=5;; *) r=15', 15, 1",
    "Linux, '*mjpeg*) r=1;; *) r=30', 30, 0",
    "Mac OS X, '*\" -r 30 \"*) r=30;; *) r=1000000', 30, 0"
  })
  void aCameraGivesItsBestRateAndSaysIfThatIsLess(
      String os, String rates, int rate, int noticeCount) throws IOException {
    Prerequisites.requireTool("sh");
    Path program =
        Files.writeString(
            folder.resolve("camera"),
            "#!/bin/sh\ncase \"$*\" in " + rates + ";; esac\necho YUV4MPEG2 W2 H2 F$r:1\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    try (VideoSource source =
        new FfmpegInput(program.toString(), os, SourceSpec.of("camera"), notices::add)
            .open(DisplayInfo.UNSTATED)) {
      assertThat(source.format().frameRate()).isEqualTo(FrameRate.of(rate));
    }
    assertThat(notices).hasSize(noticeCount).allMatch(notice -> notice.contains("gives " + rate));
  }

  @ParameterizedTest
  @CsvSource({"I420, yuv420p, 64", "NV12, nv12, 64", "YUYV, yuyv422, 128"})
  void paddedRowsAreReadByTheirStride(RawLayout layout, String format, int stride)
      throws IOException {
    String source = "-f lavfi -i testsrc2=s=40x24 -frames:v 2 -pix_fmt " + format;
    PictureSize size = new PictureSize(40, 24);
    List<Picture> tight =
        Videos.read(
            new SourceSpec(make("a.yuv", source).toString(), size, null, layout, false, 0),
            notices);
    List<Picture> padded =
        Videos.read(
            new SourceSpec(
                make("b.yuv", source + " -vf pad=64:24").toString(),
                size,
                null,
                layout,
                false,
                0,
                stride),
            notices);
    assertThat(padded).hasSize(2);
    assertThat(padded.get(1).luma()).isEqualTo(tight.get(1).luma());
    assertThat(padded.get(1).cr()).isEqualTo(tight.get(1).cr());
    assertThat(notices).noneMatch(notice -> notice.contains("whole number"));
  }
}
