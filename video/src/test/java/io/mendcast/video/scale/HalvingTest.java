package io.mendcast.video.scale;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Picture;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class HalvingTest {
  private static Picture noise(int width, int height) {
    Picture picture = new Picture(width, height);
    new SplittableRandom(1).nextBytes(picture.luma());
    return picture;
  }

  private static int at(Picture picture, int x, int y) {
    return picture
            .luma()[
            Math.max(0, Math.min(picture.height() - 1, y)) * picture.width()
                + Math.max(0, Math.min(picture.width() - 1, x))]
        & 0xFF;
  }

  @Test
  void halvesToTheMeanOfFour() {
    Picture large = noise(44, 12);
    Picture small = new Picture(22, 6);
    Halving.halve(large, small);

    for (int y = 0; y < 12; y += 2) {
      for (int x = 0; x < 44; x += 2) {
        assertThat(at(small, x / 2, y / 2))
            .isEqualTo(
                (at(large, x, y)
                        + at(large, x + 1, y)
                        + at(large, x, y + 1)
                        + at(large, x + 1, y + 1)
                        + 2)
                    / 4);
      }
    }
  }

  @Test
  void doublesBilinearly() {
    Picture small = noise(22, 6);
    Picture large = new Picture(44, 12);
    Halving.redouble(small, large);

    for (int y = 0; y < 12; y++) {
      for (int x = 0; x < 44; x++) {
        int otherX = x / 2 + 2 * (x % 2) - 1;
        int otherY = y / 2 + 2 * (y % 2) - 1;
        assertThat(at(large, x, y))
            .isEqualTo(
                (9 * at(small, x / 2, y / 2)
                        + 3 * at(small, otherX, y / 2)
                        + 3 * at(small, x / 2, otherY)
                        + at(small, otherX, otherY)
                        + 8)
                    / 16);
      }
    }
  }
}
