package io.mendcast.codec.kernel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The layout of transform coefficients: four 4x4 blocks in 8 rows of 8. A block's columns hold the
 * frequencies 0, 2, 3, 1, the order in which butterflies leave them when they work inside a vector.
 */
public final class Tile {
  public static final int STRIDE = 8;
  public static final int SIZE = 64;

  /** Zigzag scan (H.264 Table 8-13): the raster index of each scan position. */
  private static final int[] ZIGZAG = {0, 1, 4, 8, 5, 2, 3, 6, 9, 12, 13, 10, 7, 11, 14, 15};

  private static final int[] COLUMN_OF_FREQUENCY = {0, 3, 1, 2};
  private static final int[] OFFSETS =
      Arrays.stream(ZIGZAG).map(i -> i / 4 * STRIDE + COLUMN_OF_FREQUENCY[i % 4]).toArray();

  private Tile() {}

  public static int rasterIndex(int scanPosition) {
    return ZIGZAG[scanPosition];
  }

  /** Where a coefficient lies, from the corner of its block. */
  public static int offset(int scanPosition) {
    return OFFSETS[scanPosition];
  }

  /** Where block 0 to 3 of a tile starts. */
  public static int corner(int block) {
    return (block & 1) * 4 + (block & 2) * 2 * STRIDE;
  }

  /** Spreads a value for each scan position over the upper two blocks of a tile. */
  public static short[] spread(IntUnaryOperator valueAtScanPosition) {
    short[] rows = new short[SIZE / 2];
    for (int i = 0; i < 16; i++) {
      rows[offset(i)] = (short) valueAtScanPosition.applyAsInt(i);
      rows[offset(i) + 4] = rows[offset(i)];
    }
    return rows;
  }
}
