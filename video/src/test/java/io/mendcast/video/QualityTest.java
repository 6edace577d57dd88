package io.mendcast.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QualityTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"2, 2", "6, 20", "64, 48"})
  void identicalPicturesScoreTheCap(int width, int height) {
    Picture picture = Videos.scene(width, height, 0);
    assertThat(Quality.psnrY(picture, picture.copy())).isEqualTo(100);
    assertThat(Quality.ssimY(picture, picture.copy())).isEqualTo(1);
  }

  @Test
  void blackAgainstWhiteIsZeroDecibelsAtTheLargestSize() {
    Picture white = new Picture(4096, 2304);
    Arrays.fill(white.luma(), (byte) 255);
    assertThat(Quality.psnrY(white, new Picture(4096, 2304))).isZero();
  }

  @ParameterizedTest
  @CsvSource({"176, 144, 1", "362, 202, 1", "64, 48, 40"})
  void agreesWithFfmpeg(int width, int height, int frame) throws IOException {
    Picture a = Videos.scene(width, height, 0);
    Picture b = Videos.scene(width, height, frame);
    assertThat(Quality.psnrY(a, b)).isCloseTo(ffmpegScore(a, b, "psnr"), within(1e-4));
    assertThat(Quality.ssimY(a, b)).isCloseTo(ffmpegScore(a, b, "ssim"), within(1e-5));
  }

  @Test
  void refusesPicturesOfDifferentSizes() {
    assertThatThrownBy(() -> Quality.psnrY(new Picture(8, 16), new Picture(16, 8)))
        .hasMessageContainingAll("8x16", "16x8");
  }

  private double ffmpegScore(Picture a, Picture b, String filter) throws IOException {
    String log =
        Videos.ffmpeg(
            "-cpuflags",
            "0",
            "-i",
            Videos.write(folder.resolve("a.y4m"), a),
            "-i",
            Videos.write(folder.resolve("b.y4m"), b),
            "-lavfi",
            filter,
            "-f",
            "null",
            "-");
    return Double.parseDouble(
        Pattern.compile("(?:PSNR y|SSIM Y):([-\\d.]+)")
            .matcher(log)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }
}
