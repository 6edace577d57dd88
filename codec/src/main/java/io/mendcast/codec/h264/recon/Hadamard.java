package io.mendcast.codec.h264.recon;

/**
 * The transforms of DC coefficients (8.5.10, 8.5.11). Each is its own inverse, but for a factor.
 */
public final class Hadamard {
  private Hadamard() {}

  /** Transforms 16 values in raster order, in place. */
  public static void transform4x4(int[] values) {
    for (int i = 0; i < 4; i++) {
      butterfly(values, 4 * i, 1);
    }
    for (int i = 0; i < 4; i++) {
      butterfly(values, i, 4);
    }
  }

  private static void butterfly(int[] values, int at, int step) {
    int sumLow = values[at] + values[at + step];
    int differenceLow = values[at] - values[at + step];
    int sumHigh = values[at + 2 * step] + values[at + 3 * step];
    int differenceHigh = values[at + 2 * step] - values[at + 3 * step];
    values[at] = sumLow + sumHigh;
    values[at + step] = sumLow - sumHigh;
    values[at + 2 * step] = differenceLow - differenceHigh;
    values[at + 3 * step] = differenceLow + differenceHigh;
  }

  /** Transforms the first four values, in place. */
  public static void transform2x2(int[] values) {
    int sumTop = values[0] + values[1];
    int differenceTop = values[0] - values[1];
    int sumBottom = values[2] + values[3];
    int differenceBottom = values[2] - values[3];
    values[0] = sumTop + sumBottom;
    values[1] = differenceTop + differenceBottom;
    values[2] = sumTop - sumBottom;
    values[3] = differenceTop - differenceBottom;
  }
}
