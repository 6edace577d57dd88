package io.mendcast.video.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleKernelsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16, 17, 18, 33, 34, 960})
  void theVectorKernelEqualsTheScalarOne(int width) {
    byte[] rows = new byte[2 * width];
    new Random(width).nextBytes(rows);
    assertThat(doubled(new VectorScaleKernels(), rows))
        .containsExactly(doubled(new ScaleKernels(), rows));
  }

  private static byte[] doubled(ScaleKernels kernels, byte[] rows) {
    int width = rows.length / 2;
    byte[] doubled = new byte[2 * width + 3];
    kernels.doubleRow(rows, width, 0, width, 0, width, doubled, 3);
    return doubled;
  }
}
