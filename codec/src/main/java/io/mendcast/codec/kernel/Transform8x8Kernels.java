package io.mendcast.codec.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The 8x8 integer transform of H.264 8.5.13. Coefficients of two blocks lie side by side in rows of
 * 16, transposed: a row holds one horizontal frequency. Sums wrap at 16 bits, which no legal stream
 * reaches.
 */
public class Transform8x8Kernels {
  public static final int SIZE = 128;

  /** The size of the scratch space, which has a margin at both ends. */
  public static final int SCRATCH = SIZE + 32;

  static final int MARGIN = 16;

  /** The zigzag scan (Table 8-14), as offsets from the corner of a block. */
  private static final int[] OFFSETS =
      IntStream.range(0, 64)
          .boxed()
          .sorted(Comparator.comparingInt(Transform8x8Kernels::scanRank))
          .mapToInt(i -> i % 8 * 16 + i / 8)
          .toArray();

  private static final byte[] POSITIONS = new byte[SIZE];

  static {
    for (int position = 0; position < 64; position++) {
      POSITIONS[OFFSETS[position]] = (byte) position;
    }
  }

  Transform8x8Kernels() {}

  /** The scan runs along the diagonals, to the right on even ones and down on odd ones. */
  private static int scanRank(int rasterIndex) {
    int x = rasterIndex % 8;
    int y = rasterIndex / 8;
    return (x + y) * 8 + ((x + y) % 2 == 0 ? x : y);
  }

  public static int offset(int scanPosition) {
    return OFFSETS[scanPosition];
  }

  /** The same value for each scan position in both blocks. */
  public static short[] spread(IntUnaryOperator valueAtScanPosition) {
    short[] values = new short[SIZE];
    for (int position = 0; position < 64; position++) {
      values[OFFSETS[position]] = (short) valueAtScanPosition.applyAsInt(position);
      values[OFFSETS[position] + 8] = values[OFFSETS[position]];
    }
    return values;
  }

  /** Transforms the difference of two blocks that lie side by side. */
  public final void forward(
      short[] source,
      short[] prediction,
      int at,
      int stride,
      short[] coefficients,
      short[] scratch) {
    subtract(source, prediction, at, stride, coefficients);
    forwardColumns(coefficients);
    transpose(coefficients, scratch);
    forwardColumns(coefficients);
  }

  /** Adds the inverse transform of both blocks, and clears them. */
  public final void inverse(
      short[] coefficients, short[] samples, int at, int stride, short[] scratch) {
    inverseColumns(coefficients);
    transpose(coefficients, scratch);
    inverseColumns(coefficients);
    addAndClear(coefficients, samples, at, stride);
  }

  /**
   * For each of the 16 columns, sets a bit for each row whose coefficient passes the dead zone.
   * Returns whether any does.
   */
  public boolean findSignificant(short[] coefficients, short[] deadZone, short[] rowsByColumn) {
    int any = 0;
    for (int x = 0; x < 16; x++) {
      int rows = 0;
      for (int y = 0; y < 8; y++) {
        rows |= (deadZone[16 * y + x] - Math.abs(coefficients[16 * y + x])) >>> 31 << y;
      }
      rowsByColumn[x] = (short) rows;
      any |= rows;
    }
    return any != 0;
  }

  /** What {@link #findSignificant} found in block 0 or 1, as a bit for each scan position. */
  public static long scanPositions(short[] rowsByColumn, int block) {
    long found = 0;
    for (int x = 0; x < 8; x++) {
      found |= (long) rowsByColumn[8 * block + x] << 8 * x;
    }
    long positions = 0;
    for (; found != 0; found &= found - 1) {
      int bit = Long.numberOfTrailingZeros(found);
      positions |= 1L << POSITIONS[(bit & 7) * 16 + (bit >> 3)];
    }
    return positions;
  }

  void subtract(short[] source, short[] prediction, int at, int stride, short[] rows) {
    for (int y = 0; y < 8; y++) {
      for (int x = 0; x < 16; x++) {
        rows[16 * y + x] = (short) (source[at + y * stride + x] - prediction[at + y * stride + x]);
      }
    }
  }

  void addAndClear(short[] rows, short[] samples, int at, int stride) {
    for (int y = 0; y < 8; y++) {
      for (int x = 0; x < 16; x++) {
        samples[at + y * stride + x] =
            Kernels.clip(samples[at + y * stride + x] + ((short) (rows[16 * y + x] + 32) >> 6));
      }
    }
    Arrays.fill(rows, (short) 0);
  }

  void transpose(short[] rows, short[] scratch) {
    System.arraycopy(rows, 0, scratch, 0, SIZE);
    for (int i = 0; i < SIZE; i++) {
      rows[i] = scratch[(i & 7) * 16 + (i & 8) + (i >> 4)];
    }
  }

  void forwardColumns(short[] rows) {
    for (int x = 0; x < 16; x++) {
      int s0 = rows[x] + rows[x + 112];
      int d0 = rows[x] - rows[x + 112];
      int s1 = rows[x + 16] + rows[x + 96];
      int d1 = rows[x + 16] - rows[x + 96];
      int s2 = rows[x + 32] + rows[x + 80];
      int d2 = rows[x + 32] - rows[x + 80];
      int s3 = rows[x + 48] + rows[x + 64];
      int d3 = rows[x + 48] - rows[x + 64];
      int a4 = d1 + d2 + d0 + (d0 >> 1);
      int a5 = d0 - d3 - d2 - (d2 >> 1);
      int a6 = d0 + d3 - d1 - (d1 >> 1);
      int a7 = d1 - d2 + d3 + (d3 >> 1);
      rows[x] = (short) (s0 + s3 + s1 + s2);
      rows[x + 16] = (short) (a4 + (a7 >> 2));
      rows[x + 32] = (short) (s0 - s3 + (s1 - s2 >> 1));
      rows[x + 48] = (short) (a5 + (a6 >> 2));
      rows[x + 64] = (short) (s0 + s3 - s1 - s2);
      rows[x + 80] = (short) (a6 - (a5 >> 2));
      rows[x + 96] = (short) ((s0 - s3 >> 1) - s1 + s2);
      rows[x + 112] = (short) ((a4 >> 2) - a7);
    }
  }

  void inverseColumns(short[] rows) {
    for (int x = 0; x < 16; x++) {
      int d0 = rows[x];
      int d1 = rows[x + 16];
      int d2 = rows[x + 32];
      int d3 = rows[x + 48];
      int d4 = rows[x + 64];
      int d5 = rows[x + 80];
      int d6 = rows[x + 96];
      int d7 = rows[x + 112];
      int e1 = (short) (d5 - d3 - d7 - (d7 >> 1));
      int e3 = (short) (d1 + d7 - d3 - (d3 >> 1));
      int e5 = (short) (d7 - d1 + d5 + (d5 >> 1));
      int e7 = (short) (d3 + d5 + d1 + (d1 >> 1));
      butterfly(rows, x, x + 112, d0 + d4 + d2 + (d6 >> 1), e7 - (e1 >> 2));
      butterfly(rows, x + 16, x + 96, d0 - d4 + (d2 >> 1) - d6, (e3 >> 2) - e5);
      butterfly(rows, x + 32, x + 80, d0 - d4 - (d2 >> 1) + d6, e3 + (e5 >> 2));
      butterfly(rows, x + 48, x + 64, d0 + d4 - d2 - (d6 >> 1), e1 + (e7 >> 2));
    }
  }

  private static void butterfly(short[] rows, int near, int far, int even, int odd) {
    rows[near] = (short) (even + odd);
    rows[far] = (short) (even - odd);
  }
}
