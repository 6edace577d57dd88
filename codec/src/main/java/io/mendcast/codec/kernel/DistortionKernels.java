package io.mendcast.codec.kernel;

/** Measures how blocks differ. Both have one stride; they are 4, 8 or 16 wide and up to 16 high. */
public class DistortionKernels {
  DistortionKernels() {}

  /** The sum of absolute differences. */
  public int sad(short[] a, int atA, short[] b, int atB, int stride, int width, int height) {
    int sum = 0;
    for (int row = 0; row < height * stride; row += stride) {
      for (int x = 0; x < width; x++) {
        sum += Math.abs(a[atA + row + x] - b[atB + row + x]);
      }
    }
    return sum;
  }

  /** The sum of squared differences. */
  public int ssd(short[] a, int atA, short[] b, int atB, int stride, int width, int height) {
    int sum = 0;
    for (int row = 0; row < height * stride; row += stride) {
      for (int x = 0; x < width; x++) {
        int difference = a[atA + row + x] - b[atB + row + x];
        sum += difference * difference;
      }
    }
    return sum;
  }

  /**
   * Half the sum of absolute 4x4 Hadamard coefficients of the difference between a block of {@code
   * a} and the mean of two of {@code b}. The mean makes quarter samples from half-sample planes.
   */
  public final int satd(
      short[] a, int atA, short[] b, int atB, int atOtherB, int stride, int width, int height) {
    long columns = satdColumns(a, atA, b, atB, atOtherB, stride, width, height);
    long pairs = (columns & 0xFFFF_0000_FFFFL) + (columns >>> 16 & 0xFFFF_0000_FFFFL);
    return (int) (pairs + (pairs >>> 32));
  }

  /** As {@link #satd}, in 16 bits for each four columns, the first lowest. */
  public long satdColumns(
      short[] a, int atA, short[] b, int atB, int atOtherB, int stride, int width, int height) {
    long sums = 0;
    for (int row = 0; row < height * stride; row += 4 * stride) {
      for (int x = 0; x < width; x += 4) {
        sums +=
            (long) satd4x4(a, atA + row + x, b, atB + row + x, atOtherB + row + x, stride) << 4 * x;
      }
    }
    return sums;
  }

  private static int satd4x4(short[] a, int atA, short[] b, int atB, int atOtherB, int stride) {
    long row0 = hadamardRow(a, atA, b, atB, atOtherB);
    long row1 = hadamardRow(a, atA + stride, b, atB + stride, atOtherB + stride);
    long row2 = hadamardRow(a, atA + 2 * stride, b, atB + 2 * stride, atOtherB + 2 * stride);
    long row3 = hadamardRow(a, atA + 3 * stride, b, atB + 3 * stride, atOtherB + 3 * stride);
    return (magnitudes(row0 + row1 + row2 + row3)
            + magnitudes(row0 - row1 + row2 - row3)
            + magnitudes(row0 + row1 - row2 - row3)
            + magnitudes(row0 - row1 - row2 + row3))
        >> 1;
  }

  /** Four coefficients as the signed base-65536 digits of a long, so that one addition adds all. */
  private static long hadamardRow(short[] a, int atA, short[] b, int atB, int atOtherB) {
    int d0 = a[atA] - ((b[atB] + b[atOtherB] + 1) >> 1);
    int d1 = a[atA + 1] - ((b[atB + 1] + b[atOtherB + 1] + 1) >> 1);
    int d2 = a[atA + 2] - ((b[atB + 2] + b[atOtherB + 2] + 1) >> 1);
    int d3 = a[atA + 3] - ((b[atB + 3] + b[atOtherB + 3] + 1) >> 1);
    long left = d0 + d1 + ((long) (d0 - d1) << 16);
    long right = d2 + d3 + ((long) (d2 - d3) << 16);
    return left + right + ((left - right) << 32);
  }

  private static int magnitudes(long digits) {
    long biased = digits + 0x4000_4000_4000_4000L;
    int sum = 0;
    for (int shift = 0; shift < 64; shift += 16) {
      sum += Math.abs((char) (biased >> shift) - 0x4000);
    }
    return sum;
  }
}
