package io.mendcast.codec.kernel;

/** The 4x4 integer transform of H.264 8.5.12, on blocks laid out as in {@link Strip}. */
public class TransformKernels {
  TransformKernels() {}

  /**
   * Transforms the difference of 1, 2 or 4 blocks that lie side by side.
   *
   * @param deadZone the greatest magnitudes that count as zero, from {@link Strip#spread}
   * @return 16 bits for each block, the first lowest: its scan positions outside the dead zone
   */
  public long forward(
      short[] source,
      short[] prediction,
      int at,
      int stride,
      int blocks,
      short[] strip,
      short[] deadZone) {
    long significant = 0;
    for (int block = 0; block < blocks; block++) {
      significant |=
          (long)
                  forwardBlock(
                      source, prediction, at + 4 * block, stride, strip, 4 * block, deadZone)
              << 16 * block;
    }
    return significant;
  }

  private static int forwardBlock(
      short[] source,
      short[] prediction,
      int at,
      int stride,
      short[] strip,
      int to,
      short[] deadZone) {
    for (int y = 0; y < 4; y++) {
      int in = at + y * stride;
      int d0 = source[in] - prediction[in];
      int d1 = source[in + 1] - prediction[in + 1];
      int d2 = source[in + 2] - prediction[in + 2];
      int d3 = source[in + 3] - prediction[in + 3];
      int out = to + y * Strip.STRIDE;
      strip[out] = (short) (d0 + d3 + d1 + d2);
      strip[out + 1] = (short) (d0 + d3 - d1 - d2);
      strip[out + 2] = (short) (d0 - d3 - 2 * (d1 - d2));
      strip[out + 3] = (short) (2 * (d0 - d3) + d1 - d2);
    }
    for (int column = to; column < to + 4; column++) {
      int d0 = strip[column];
      int d1 = strip[column + 16];
      int d2 = strip[column + 32];
      int d3 = strip[column + 48];
      strip[column] = (short) (d0 + d3 + d1 + d2);
      strip[column + 16] = (short) (2 * (d0 - d3) + d1 - d2);
      strip[column + 32] = (short) (d0 + d3 - d1 - d2);
      strip[column + 48] = (short) (d0 - d3 - 2 * (d1 - d2));
    }
    int significant = 0;
    for (int i = 0; i < 16; i++) {
      int offset = Strip.offset(i);
      significant |= (deadZone[offset] - Math.abs(strip[to + offset])) >>> 31 << i;
    }
    return significant;
  }

  /**
   * Adds the inverse transform of the first blocks of a strip, whose others must be zero, and
   * clears it. Sums wrap at 16 bits, which no legal stream reaches.
   */
  public void inverse(short[] strip, int blocks, short[] samples, int at, int stride) {
    for (int block = 0; block < blocks; block++) {
      inverseBlock(strip, 4 * block, samples, at + 4 * block, stride);
    }
  }

  private static void inverseBlock(short[] strip, int from, short[] samples, int at, int stride) {
    for (int row = from; row < from + 4 * Strip.STRIDE; row += Strip.STRIDE) {
      int e0 = strip[row] + strip[row + 1];
      int e1 = strip[row] - strip[row + 1];
      int e2 = (strip[row + 3] >> 1) - strip[row + 2];
      int e3 = strip[row + 3] + (strip[row + 2] >> 1);
      strip[row] = (short) (e0 + e3);
      strip[row + 1] = (short) (e1 + e2);
      strip[row + 2] = (short) (e1 - e2);
      strip[row + 3] = (short) (e0 - e3);
    }
    for (int x = 0; x < 4; x++) {
      int column = from + x;
      int g0 = strip[column] + strip[column + 32] + 32;
      int g1 = strip[column] - strip[column + 32] + 32;
      int g2 = (strip[column + 16] >> 1) - strip[column + 48];
      int g3 = strip[column + 16] + (strip[column + 48] >> 1);
      add(samples, at + x, g0 + g3);
      add(samples, at + x + stride, g1 + g2);
      add(samples, at + x + 2 * stride, g1 - g2);
      add(samples, at + x + 3 * stride, g0 - g3);
      strip[column] = 0;
      strip[column + 16] = 0;
      strip[column + 32] = 0;
      strip[column + 48] = 0;
    }
  }

  private static void add(short[] samples, int at, int scaledResidual) {
    samples[at] = Kernels.clip(samples[at] + ((short) scaledResidual >> 6));
  }
}
