package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
  private static final String SCENE = "test-scene:120x68";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"none", "rs", "rdh-rs"})
  void decodeGivesBackTheReconstruction(String scheme) throws IOException {
    Run encode =
        Run.mendcast(
            "encode",
            SCENE,
            "--frames=8",
            "--fps=25",
            "--gop=5",
            "--scheme",
            scheme,
            "-o",
            file("a.264"),
            "--recon",
            file("recon.y4m"));
    assertThat(encode.err())
        .matches(
            "encoded 8 frames of 120x68: .* kbit/s, luma PSNR [345]\\d\\.\\d\\d dB, .* frames/s\\R");
    assertThat(Run.mendcast("decode", file("a.264"), "-o", file("out.y4m")).status()).isZero();
    assertThat(file("out.y4m")).hasSameBinaryContentAs(file("recon.y4m"));
    assertThat(Files.size(file("out.y4m"))).isGreaterThan(8 * 120 * 68 * 3 / 2);
  }

  @Test
  void theSceneIsBoundedAndTheBitRateIsTheFiles() throws IOException {
    Run run = Run.mendcast("encode", SCENE, "--bitrate=80k", "--preset=fast", "-o", file("a.264"));
    double kbps = Files.size(file("a.264")) * 8e-3 / 10;
    assertThat(kbps).isCloseTo(80, within(4.0));
    assertThat(run.err()).contains("300 frames", String.format(Locale.ROOT, "%.1f kbit/s", kbps));
  }

  @ParameterizedTest
  @CsvSource({
    "encode @in.y4m -o @link, 2, would be overwritten",
    "encode @in.y4m -o @old.264 --recon @in.y4m, 2, would be overwritten",
    "encode test-scene -o @new --recon @./new, 2, two outputs",
    "encode test-scene -o @new.mp4, 2, name a .264",
    "encode test-scene -o @old.264 --qp 30 --bitrate 1M, 2, not both",
    "encode test-scene -o @old.264 --qp 52, 2, 0 to 51",
    "encode test-scene -o @old.264 --bitrate 600, 2, write 600k",
    "encode test-scene -o @old.264 --scheme magic, 2, rdh-rs",
    "encode test-scene -o @old.264 --codec vp9, 2, H263",
    "encode test-scene -o @old.264 --frames 0, 2, at least 1",
    "encode test-scene:huge -o @old.264, 2, 352x288",
    "encode test-scene, 2, --output",
    "encode test-scene -o @absent/a.264, 1, cannot write",
    "encode @absent.y4m -o @old.264, 1, no such file",
    "encode @in.y4m -o @old.264, 1, no complete picture",
    "decode @link -o @in.y4m, 2, would be overwritten",
    "decode @absent.264 -o @in.y4m, 1, no such file",
    "decode @old.264 -o @in.y4m, 1, old.264",
    "decode @old.264 -o @in.y4m --conceal blur, 2, --conceal",
    "encdoe, 2, encode"
  })
  void failsInOneLineAndLosesNothing(String line, int status, String cause) throws IOException {
    Files.writeString(file("in.y4m"), "YUV4MPEG2 W16 H16 F30:1\n");
    Files.writeString(file("old.264"), "precious");
    Files.createSymbolicLink(file("link"), file("in.y4m"));
    Run run =
        Run.mendcast(
            Stream.of(line.split(" ")).map(word -> word.replace("@", folder + "/")).toArray());
    assertThat(run.err())
        .startsWith("mendcast: ")
        .contains(cause)
        .doesNotContain("Exception")
        .hasLineCount(1);
    assertThat(run.status()).isEqualTo(status);
    assertThat(file("old.264")).hasContent("precious");
    assertThat(file("in.y4m")).hasContent("YUV4MPEG2 W16 H16 F30:1");
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  @Test
  void shapeAndColourTravelThroughEncodeAndDecode(@TempDir Path work) throws IOException {
    Path source =
        Files.writeString(
            work.resolve("a.y4m"),
            "YUV4MPEG2 W16 H16 F25:1 A64:45 XCOLORRANGE=FULL XCICP=5:1:6\nFRAME\n"
                + "a".repeat(384));
    assertThat(Run.mendcast("encode", source, "-o", work.resolve("a.264")).status()).isZero();
    assertThat(Run.mendcast("decode", work.resolve("a.264"), "-o", work.resolve("b.y4m")).status())
        .isZero();
    assertThat(Run.mendcast("simulate", source, "-o", work.resolve("c.y4m")).status()).isZero();
    for (String name : List.of("b.y4m", "c.y4m")) {
      assertThat(work.resolve(name))
          .content(StandardCharsets.ISO_8859_1)
          .contains(" A64:45 ", " XCOLORRANGE=FULL XCICP=5:1:6\n");
    }
    Prerequisites.requireTool("ffmpeg");
    assertThat(
            Run.of(
                    new ProcessBuilder(
                        "ffmpeg", "-hide_banner", "-i", work.resolve("a.264").toString()))
                .err())
        .contains("(pc, smpte170m/bt470bg/bt709", "SAR 64:45");
    assertThat(Run.mendcast("encode", source, "--codec", "h263", "-o", work.resolve("a.263")).err())
        .contains("H.263 does not carry");
  }
}
