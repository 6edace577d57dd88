package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.header.SliceHeader;
import java.util.stream.IntStream;

/** The thresholds of the deblocking filter, by index (Tables 8-16 and 8-17). */
final class EdgeThresholds {
  /** Below this index nothing is filtered, and the tables start here. */
  private static final int FIRST_INDEX = 16;

  private static final int[] ALPHA = {
    4, 4, 5, 6, 7, 8, 9, 10, 12, 13, 15, 17, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 71, 80, 90,
    101, 113, 127, 144, 162, 182, 203, 226, 255, 255
  };
  private static final int[] BETA = {
    2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13, 14, 14,
    15, 15, 16, 16, 17, 17, 18, 18
  };
  private static final int[][] TC0 = {
    {
      0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 6, 7,
      8, 9, 10, 11, 13
    },
    {
      0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 7, 8, 8, 10,
      11, 12, 13, 15, 17
    },
    {
      0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 6, 7, 8, 9, 10, 11, 13,
      14, 16, 18, 20, 23, 25
    }
  };

  /** For each index, a byte for each strength: -1 for strength 0, then tC0. */
  private static final int[] LIMITS =
      IntStream.range(0, ALPHA.length)
          .map(i -> 0xFF | TC0[0][i] << 8 | TC0[1][i] << 16 | TC0[2][i] << 24)
          .toArray();

  private int indexA;
  private int indexB;

  /**
   * Selects the thresholds for an edge's mean QP, and returns whether they let anything through.
   */
  boolean select(int qp, SliceHeader.Deblocking control) {
    indexA = Math.min(51, qp + control.alphaOffset()) - FIRST_INDEX;
    indexB = Math.min(51, qp + control.betaOffset()) - FIRST_INDEX;
    return (indexA | indexB) >= 0;
  }

  int alpha() {
    return ALPHA[indexA];
  }

  int beta() {
    return BETA[indexB];
  }

  /** Replaces each of four strengths below 4, a byte each, by its limit. */
  int limits(int strengths) {
    int table = LIMITS[indexA];
    int shifts = strengths << 3;
    return (table >> shifts & 0xFF)
        | (table >> (shifts >> 8) & 0xFF) << 8
        | (table >> (shifts >> 16) & 0xFF) << 16
        | table >> (shifts >> 24) << 24;
  }
}
