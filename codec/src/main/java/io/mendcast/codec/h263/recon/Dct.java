package io.mendcast.codec.h263.recon;

import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Plane;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The orthonormal 8x8 transform (6.2.4), in floating point, which Java computes alike everywhere.
 */
public final class Dct {
  /** The raster index of each scan position (Figure 14). */
  private static final int[] ZIGZAG =
      IntStream.range(0, 64)
          .boxed()
          .sorted(Comparator.comparingInt(Dct::zigzagRank))
          .mapToInt(i -> i)
          .toArray();

  /** Row u holds the basis function of frequency u. */
  private static final float[] BASIS = basis();

  private final float[] rows = new float[64];
  private final float[] block = new float[64];

  private static int zigzagRank(int index) {
    int diagonal = index / 8 + index % 8;
    return 8 * diagonal + (diagonal % 2 == 0 ? index % 8 : index / 8);
  }

  private static float[] basis() {
    float[] basis = new float[64];
    for (int i = 0; i < 64; i++) {
      int u = i >> 3;
      basis[i] =
          (float)
              (StrictMath.sqrt(u == 0 ? 0.125 : 0.25)
                  * StrictMath.cos((2 * (i & 7) + 1) * u * Math.PI / 16));
    }
    return basis;
  }

  /** Transforms the difference of two blocks into {@code out}, in scan order. */
  public void forward(Plane source, Plane prediction, int at, float[] out, int start) {
    for (int i = 0; i < 64; i++) {
      int sample = at + (i >> 3) * source.stride + (i & 7);
      block[i] = source.samples[sample] - prediction.samples[sample];
    }
    forwardRows(block, rows);
    forwardRows(rows, block);
    for (int position = 0; position < 64; position++) {
      out[start + position] = block[ZIGZAG[position]];
    }
  }

  /**
   * Transforms each row into a column. Even frequencies see sums of mirrored samples, odd ones
   * differences.
   */
  private static void forwardRows(float[] in, float[] out) {
    for (int y = 0; y < 8; y++) {
      int row = 8 * y;
      for (int odd = 0; odd < 2; odd++) {
        float sign = 1 - 2 * odd;
        float a = in[row] + sign * in[row + 7];
        float b = in[row + 1] + sign * in[row + 6];
        float c = in[row + 2] + sign * in[row + 5];
        float d = in[row + 3] + sign * in[row + 4];
        for (int u = 8 * odd; u < 64; u += 16) {
          out[u + y] = a * BASIS[u] + b * BASIS[u + 1] + c * BASIS[u + 2] + d * BASIS[u + 3];
        }
      }
    }
  }

  /** Adds the inverse transform of a block's levels to a plane. */
  void addInverse(MacroblockTable mbs, int mb, int index, Plane plane, int at) {
    Arrays.fill(rows, 0);
    int usedRows = 0;
    for (long rest = mbs.significance(mb, index); rest != 0; rest &= rest - 1) {
      int position = Long.numberOfTrailingZeros(rest);
      int level = mbs.level(mb, index, position);
      float value =
          position == 0 && mbs.mode(mb) == MacroblockTable.Mode.INTRA
              ? 8 * level
              : DctCoefficients.dequantize(level, mbs.qp(mb));
      int raster = ZIGZAG[position];
      usedRows |= 1 << (raster >> 3);
      for (int x = 0; x < 8; x++) {
        rows[(raster & 56) + x] += value * BASIS[8 * (raster & 7) + x];
      }
    }
    Arrays.fill(block, 0.5f);
    for (; usedRows != 0; usedRows &= usedRows - 1) {
      int row = 8 * Integer.numberOfTrailingZeros(usedRows);
      for (int i = 0; i < 64; i++) {
        block[i] += rows[row + (i & 7)] * BASIS[row + (i >> 3)];
      }
    }
    for (int i = 0; i < 64; i++) {
      int sample = at + (i >> 3) * plane.stride + (i & 7);
      plane.samples[sample] = Kernels.clip((int) (plane.samples[sample] + block[i]));
    }
  }
}
