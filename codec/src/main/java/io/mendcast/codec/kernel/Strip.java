package io.mendcast.codec.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The layout of transform coefficients: four 4x4 blocks side by side, in rows of 16. A block's
 * columns hold the frequencies 0, 2, 3, 1, the order in which butterflies inside a vector leave
 * them.
 */
public final class Strip {
  public static final int STRIDE = 16;
  public static final int SIZE = 64;

  /** Zigzag scan (H.264 Table 8-13): the raster index of each scan position. */
  private static final int[] ZIGZAG = {0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15};

  private static final int[] COLUMN_OF_FREQUENCY = {0, 3, 1, 2};
  private static final int[] OFFSETS =
      Arrays.stream(ZIGZAG).map(i -> i / 4 * STRIDE + COLUMN_OF_FREQUENCY[i % 4]).toArray();

  private Strip() {}

  public static int rasterIndex(int scanPosition) {
    return ZIGZAG[scanPosition];
  }

  /** Where a coefficient lies, from the corner of its block. */
  public static int offset(int scanPosition) {
    return OFFSETS[scanPosition];
  }

  /** A strip that has the same value for each scan position in all its blocks. */
  public static short[] spread(IntUnaryOperator valueAtScanPosition) {
    short[] strip = new short[SIZE];
    for (int i = 0; i < SIZE; i++) {
      strip[offset(i / 4) + i % 4 * 4] = (short) valueAtScanPosition.applyAsInt(i / 4);
    }
    return strip;
  }
}
