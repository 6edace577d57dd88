package io.mendcast.codec.h264.recon;

import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.kernel.Transform8x8Kernels;
import java.util.stream.IntStream;

/** Quantizer step sizes (8.5.9) and the chroma QP (Table 8-15). */
public final class Scaling {
  /** For each QP modulo 6: at even, odd and mixed frequencies. */
  private static final int[][] NORM_ADJUST = {
    {10, 16, 13}, {11, 18, 14}, {13, 20, 16}, {14, 23, 18}, {16, 25, 20}, {18, 29, 23}
  };

  private static final int[][] NORM_ADJUST_8X8 = {
    {20, 18, 32, 19, 25, 24},
    {22, 19, 35, 21, 28, 26},
    {26, 23, 42, 24, 33, 31},
    {28, 25, 45, 26, 35, 33},
    {32, 28, 51, 30, 40, 38},
    {36, 32, 58, 34, 46, 43}
  };

  private static final int[] CHROMA_QP_FROM_30 = {
    29, 30, 31, 32, 32, 33, 34, 34, 35, 35, 36, 36, 37, 37, 37, 38, 38, 38, 39, 39, 39, 39
  };

  private static final int[] FACTORS =
      IntStream.range(0, 52 * 16)
          .map(i -> NORM_ADJUST[i / 16 % 6][kind(i % 16)] << i / 16 / 6)
          .toArray();

  private Scaling() {}

  /** 0 where both frequencies of a scan position are even, 1 where both are odd, else 2. */
  public static int kind(int scanPosition) {
    int odd = Strip.rasterIndex(scanPosition) & 5;
    return odd == 0 ? 0 : odd == 5 ? 1 : 2;
  }

  /** What a level is multiplied by. */
  public static int factor(int qp, int scanPosition) {
    return FACTORS[qp * 16 + scanPosition];
  }

  public static int chromaQp(int lumaQp, int offset) {
    int index = Math.max(0, Math.min(51, lumaQp + offset));
    return index < 30 ? index : CHROMA_QP_FROM_30[index - 30];
  }

  /** The same for an 8x8 block, whose factors are four times as fine (8.5.13). */
  public static int factor8x8(int qp, int scanPosition) {
    return NORM_ADJUST_8X8[qp % 6][kind8x8(scanPosition)] << qp / 6;
  }

  /** Which column of {@link #NORM_ADJUST_8X8} applies (equation 8-317). */
  public static int kind8x8(int scanPosition) {
    int u = Transform8x8Kernels.offset(scanPosition) >> 4;
    int v = Transform8x8Kernels.offset(scanPosition) & 7;
    if ((u & v & 1) != 0) {
      return 1;
    }
    if (((u | v) & 1) != 0) {
      return u % 4 == 0 || v % 4 == 0 ? 3 : 5;
    }
    return u % 4 == v % 4 ? u % 4 : 4;
  }
}
