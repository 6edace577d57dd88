package io.mendcast.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
  private final List<String> notices = new ArrayList<>();
  private final Picture first = Videos.scene(64, 48, 0);
  private final Picture second = Videos.scene(64, 48, 9);
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.y4m", "no-extension", "a b_64x48.yuv", "CLIP_64X48.YUV"})
  void readsWhatTheSinkWrote(String name) throws IOException {
    assertSame(read(Videos.write(folder.resolve(name), first, second)), first, second);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'W2 H2 F30000:1001 Ip A1:1 C420jpeg', 30000/1001",
    "'XNOTE=x C420paldv  F50:2 H2 W2', 25",
    "'W2 H2', 30",
    "'W2 H2 F0:0 I?', 30"
  })
  void readsAnyLegalHeader(String tags, String rate) throws IOException {
    Path file =
        text("a.y4m", "YUV4MPEG2 " + tags + " X" + "x".repeat(999) + "\nFRAME Ip Xy\nabcdef");
    try (VideoSource source = Sources.open(SourceSpec.of(file.toString()), notices::add)) {
      assertThat(source.format().frameRate()).hasToString(rate);
    }
    assertThat(read(file))
        .singleElement()
        .satisfies(p -> assertThat(p.luma()).asString().isEqualTo("abcd"));
  }

  @ParameterizedTest
  @CsvSource({
    "W2 H2 C444, abcdAACCXXZZ, chroma is reduced",
    "W2 H2 C444alpha, abcdAACCXXZZ----, alpha",
    "W2 H2 C422, abcdACXZ, chroma is reduced",
    "W2 H2 It, abcdBY, interlaced",
    "W3 H3, ab-cd----B---Y---, 3x3 is cropped to 2x2"
  })
  void convertsAndSaysWhatIsLost(String tags, String frame, String notice) throws IOException {
    Picture picture = read(text("a.y4m", "YUV4MPEG2 F30:1 " + tags + "\nFRAME\n" + frame)).get(0);
    assertThat(new String(picture.luma()) + new String(picture.cb()) + new String(picture.cr()))
        .isEqualTo("abcdBY");
    assertThat(notices).anySatisfy(line -> assertThat(line).contains("a.y4m", notice));
  }

  @ParameterizedTest
  @CsvSource({
    "yuv420p10le, a.y4m",
    "yuv444p16le, a.y4m",
    "yuv422p12le, a.y4m",
    "yuv411p, a.y4m",
    "nv12, a_64x48_nv12.yuv",
    "yuyv422, a_64x48_yuyv.yuv"
  })
  void readsTheLayoutsThatFfmpegWrites(String pixelFormat, String name) throws IOException {
    Path file = folder.resolve(name);
    Videos.ffmpeg(
        "-i",
        Videos.write(folder.resolve("in.y4m"), first),
        "-sws_flags",
        "neighbor",
        "-pix_fmt",
        pixelFormat,
        "-strict",
        "-1",
        file);
    Picture picture = read(file).get(0);
    assertThat(picture.luma()).isEqualTo(first.luma());
    assertThat(meanError(picture.cb(), first.cb()) + meanError(picture.cr(), first.cr()))
        .isLessThan(pixelFormat.equals("yuv411p") ? 6 : 0.01);
  }

  @Test
  void monoGetsGreyChroma() throws IOException {
    Picture picture = read(text("a.y4m", "YUV4MPEG2 W2 H2 Cmono\nFRAME\nabcd")).get(0);
    assertThat(picture.luma()).asString().isEqualTo("abcd");
    assertThat(picture.cr()).containsExactly(128);
  }

  @Test
  void loopsUpToTheLimitAndWarnsOnceOfACutOffFrame() throws IOException {
    Path file = Videos.write(folder.resolve("a.y4m"), first, second, second);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
    SourceSpec spec = SourceSpec.of(file.toString()).withLoop(true).withFrameLimit(5);
    assertSame(Videos.read(spec, notices), first, second, first, second, first);
    assertThat(notices).singleElement().asString().contains("frame 3 is cut off");
  }

  @Test
  void namesARawLengthThatDoesNotFit() throws IOException {
    assertThat(read(text("a_10x10.yuv", "x".repeat(200)))).hasSize(1);
    assertThat(notices.get(0)).contains("200 bytes", "10x10", "150 bytes", "--size");
  }

  @ParameterizedTest
  @CsvSource({
    "foreman_qcif.yuv, 176x144",
    "bus_4cif.yuv, 704x576",
    "park_1080p50.yuv, 1920x1080",
    "cif_64x48.yuv, 64x48"
  })
  void findsTheSizeInAName(String name, String size) {
    assertThat(PictureSize.inFileName(name)).contains(PictureSize.parse(size));
  }

  @ParameterizedTest
  @CsvSource({
    "a.y4m, '', is empty",
    "a.y4m, hello, is not Y4M",
    "a.y4m, YUV4MPEG2 W2|, no valid height",
    "a.y4m, YUV4MPEG2 W2 H2 Ffast|, frame rate",
    "a.y4m, YUV4MPEG2 W2 H2 Crgb|, colour space",
    "a.y4m, YUV4MPEG2 W99999999 H99999999|, is outside",
    "a.y4m, YUV4MPEG2 W2 H2|, no complete picture",
    "a.y4m, YUV4MPEG2 W2 H2|FRAME|abcdefgh|, frame 2 does not start with FRAME",
    "pacific.yuv, abcdef, --size"
  })
  void refusesBadFilesByName(String name, String content, String cause) throws IOException {
    SourceSpec spec =
        SourceSpec.of(text(name, content.replace('|', '\n')).toString()).withLoop(true);
    assertThatThrownBy(() -> Videos.read(spec, notices))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(name, cause);
  }

  @Test
  void readsContainersThroughFfmpegWhateverTheirName() throws IOException {
    Path file = folder.resolve("-my clip: 1.mkv");
    Videos.ffmpeg(
        "-i", Videos.write(folder.resolve("in.y4m"), first, second), "-c:v", "ffv1", file);
    assertSame(
        Videos.read(SourceSpec.of(file.toString()).withLoop(true).withFrameLimit(3), notices),
        first,
        second,
        first);
    assertThat(new FfmpegCommand("ffmpeg", "Linux", SourceSpec.of("-a:b.mkv")).toPacketList())
        .containsSequence("-i", "file:-a:b.mkv");
  }

  @Test
  void scalesToTheGivenSize() throws IOException {
    Prerequisites.requireTool("ffmpeg");
    String file = Videos.write(folder.resolve("a.y4m"), first).toString();
    List<Picture> pictures =
        Videos.read(new SourceSpec(file, new PictureSize(32, 24), null, null, false, 0), notices);
    assertThat(pictures).singleElement().matches(picture -> picture.hasSize(32, 24));
  }

  @Test
  void passesOnWhyFfmpegFailed() throws IOException {
    Prerequisites.requireTool("ffmpeg");
    Path file = text("a.mp4", "not a video");
    assertThatThrownBy(() -> read(file))
        .hasMessageContaining("a.mp4: ffmpeg cannot read it: ")
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvSource({
    "camera, Linux, v4l2, /dev/video0", "camera:2, Linux, v4l2, /dev/video2",
    "camera, Mac OS X, avfoundation, 0:none", "camera:Front Cam, Windows 11, dshow, video=Front Cam"
  })
  void asksFfmpegForThePlatformsCamera(String input, String os, String driver, String device) {
    assertThat(new FfmpegCommand("ffmpeg", os, SourceSpec.of(input)).toY4m(List.of(), List.of()))
        .containsSequence("-f", driver, "-i", device);
  }

  @Test
  void sinkRefusesANameOfAnotherFormatAndLeavesTheFileAlone() throws IOException {
    Path file = text("a.mp4", "precious");
    assertThatThrownBy(() -> Videos.write(file, first)).hasMessageContaining(".y4m");
    assertThat(file).hasContent("precious");
  }

  private Path text(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private List<Picture> read(Path file) throws IOException {
    return Videos.read(SourceSpec.of(file.toString()), notices);
  }

  private static double meanError(byte[] a, byte[] b) {
    return IntStream.range(0, a.length)
        .map(i -> Math.abs((a[i] & 255) - (b[i] & 255)))
        .average()
        .orElseThrow();
  }

  private static void assertSame(List<Picture> actual, Picture... expected) {
    assertThat(actual).usingRecursiveFieldByFieldElementComparator().containsExactly(expected);
  }
}
