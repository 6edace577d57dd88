package io.mendcast.codec.kernel;

/** Moves blocks of samples. */
public class BlockKernels {
  BlockKernels() {}

  public void copy(
      short[] in,
      int from,
      int inStride,
      short[] out,
      int to,
      int outStride,
      int width,
      int height) {
    for (int y = 0; y < height; y++) {
      System.arraycopy(in, from + y * inStride, out, to + y * outStride, width);
    }
  }

  /** Writes the mean of two blocks, rounded up. */
  public void mean(
      short[] a,
      int atA,
      int strideA,
      short[] b,
      int atB,
      int strideB,
      short[] out,
      int to,
      int outStride,
      int width,
      int height) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        out[to + y * outStride + x] =
            (short) ((a[atA + y * strideA + x] + b[atB + y * strideB + x] + 1) >> 1);
      }
    }
  }

  /**
   * Weighted prediction in place (H.264 8.4.2.3), with a second block in rows of 16. Sums wrap at
   * 16 bits, which no legal weights reach.
   */
  public void weigh(
      short[] samples,
      int at,
      int stride,
      short[] other,
      int width,
      int height,
      int factor,
      int otherFactor,
      int shift,
      int offset) {
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int sum =
            samples[at + y * stride + x] * factor
                + other[16 * y + x] * otherFactor
                + (1 << shift >> 1);
        samples[at + y * stride + x] = Kernels.clip((short) (((short) sum >> shift) + offset));
      }
    }
  }

  public void widen(byte[] in, int from, short[] out, int to, int length) {
    for (int i = 0; i < length; i++) {
      out[to + i] = (short) (in[from + i] & 0xFF);
    }
  }

  public void narrow(short[] in, int from, byte[] out, int to, int length) {
    for (int i = 0; i < length; i++) {
      out[to + i] = (byte) in[from + i];
    }
  }
}
