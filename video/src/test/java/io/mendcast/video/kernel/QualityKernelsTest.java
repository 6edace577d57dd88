package io.mendcast.video.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Picture;
import io.mendcast.video.Ssim;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QualityKernelsTest {
  private final QualityKernels scalar = new QualityKernels();
  private final QualityKernels vector = new VectorQualityKernels();
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 14, 16, 18, 46, 352, 4096})
  void vectorKernelsEqualScalarOnesOnRandomAndExtremeSamples(int width) {
    List<Picture> pictures =
        List.of(
            picture(width, random::nextInt),
            picture(width, () -> 0),
            picture(width, () -> 255),
            picture(width, () -> 255 * random.nextInt(2)),
            picture(width, () -> 127 + random.nextInt(2)));
    pictures.forEach(a -> pictures.forEach(b -> compare(a, b)));
  }

  private void compare(Picture a, Picture b) {
    int width = a.width();
    assertThat(vector.squaredError(a.luma(), b.luma(), 1, 8 * width))
        .isEqualTo(scalar.squaredError(a.luma(), b.luma(), 1, 8 * width));
    assertThat(signedSums(vector, a)).containsExactly(signedSums(scalar, a));
    assertThat(lastStrip(vector, a, b)).isDeepEqualTo(lastStrip(scalar, a, b));
    assertThat(Ssim.of(a, b, vector)).isEqualTo(Ssim.of(a, b, scalar)).isBetween(-1.0, 1.0);
  }

  private static short[] signedSums(QualityKernels kernels, Picture a) {
    short[] signs = new short[a.width() + 8];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = (short) (i % 3 == 0 ? -1 : 1);
    }
    short[] sums = new short[a.width() + 8];
    for (int y = 0; y < 8; y++) {
      kernels.addSigned(a.luma(), y * a.width(), signs, y, sums, 7 - y, a.width());
    }
    return sums;
  }

  private static int[][] lastStrip(QualityKernels kernels, Picture a, Picture b) {
    StripSums sums = new StripSums(a.width());
    kernels.sumStrip(a.luma(), b.luma(), 4 * a.width(), a.width(), 0, sums);
    return new int[][] {sums.samples, sums.squaredErrors, sums.products};
  }

  private static Picture picture(int width, IntSupplier samples) {
    Picture picture = new Picture(width, 8);
    for (int i = 0; i < picture.luma().length; i++) {
      picture.luma()[i] = (byte) samples.getAsInt();
    }
    return picture;
  }
}
