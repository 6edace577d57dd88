package io.mendcast.codec.kernel;

/** The sub-sample filters of H.264 8.4.2.2. The luma ones make 16 columns of up to 16 rows. */
public class InterpolationKernels {
  /** The size of the scratch space that {@link #centre} needs. */
  public static final int CENTRE_SCRATCH = 16 * 21;

  InterpolationKernels() {}

  /** Half samples to the right ({@code step} 1) or below ({@code step} is the stride). */
  public void sixTap(
      short[] in,
      int from,
      int inStride,
      int step,
      short[] out,
      int to,
      int outStride,
      int height) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < 16; x++) {
        out[to + y * outStride + x] =
            Kernels.clip((filter(in, from + y * inStride + x, step) + 16) >> 5);
      }
    }
  }

  /** Half samples in both directions. */
  public void centre(
      short[] in,
      int from,
      int inStride,
      short[] out,
      int to,
      int outStride,
      int height,
      short[] scratch) {
    for (int y = 0; y < height + 5; y++) {
      for (int x = 0; x < 16; x++) {
        scratch[y * 16 + x] = (short) filter(in, from + (y - 2) * inStride + x, 1);
      }
    }
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < 16; x++) {
        out[to + y * outStride + x] =
            Kernels.clip((filter(scratch, (y + 2) * 16 + x, 16) + 512) >> 10);
      }
    }
  }

  private static int filter(short[] in, int at, int step) {
    return in[at - 2 * step]
        + in[at + 3 * step]
        - 5 * (in[at - step] + in[at + 2 * step])
        + 20 * (in[at] + in[at + step]);
  }

  /** Chroma samples at eighths. */
  public void bilinear(
      short[] in,
      int from,
      int inStride,
      short[] out,
      int to,
      int outStride,
      int width,
      int height,
      int fractionX,
      int fractionY) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int at = from + y * inStride + x;
        int upper = (8 - fractionX) * in[at] + fractionX * in[at + 1];
        int lower = (8 - fractionX) * in[at + inStride] + fractionX * in[at + inStride + 1];
        out[to + y * outStride + x] =
            (short) (((8 - fractionY) * upper + fractionY * lower + 32) >> 6);
      }
    }
  }

  /** Fills a square of 8 or 16 with a plane, given in 32nds: the last step of plane prediction. */
  public void gradient(
      short[] out, int to, int stride, int size, int corner, int slopeX, int slopeY) {
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        out[to + y * stride + x] = Kernels.clip((corner + x * slopeX + y * slopeY) >> 5);
      }
    }
  }
}
