package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;

/** Derives nC, which selects a block's coeff_token table, from its neighbours (9.2.1). */
public final class BlockContext {
  static final int CHROMA_DC = -1;

  private BlockContext() {}

  public static int of(Macroblocks mbs, int mb, int block) {
    if (block < Blocks.CHROMA_AC) {
      return fromNeighbours(mbs, mb, block, block & 3, block >> 2, 4);
    }
    if (block < Blocks.LUMA_DC) {
      return fromNeighbours(mbs, mb, block, block & 1, block >> 1 & 1, 2);
    }
    return block == Blocks.LUMA_DC ? fromNeighbours(mbs, mb, 0, 0, 0, 4) : CHROMA_DC;
  }

  private static int fromNeighbours(Macroblocks mbs, int mb, int block, int x, int y, int side) {
    int neighbours = mbs.neighbours(mb);
    boolean hasLeft = x > 0 || (neighbours & Macroblocks.LEFT) != 0;
    boolean hasTop = y > 0 || (neighbours & Macroblocks.TOP) != 0;
    int sum = 0;
    if (hasLeft) {
      sum +=
          Integer.bitCount(
              mbs.levels.significance(x > 0 ? mb : mb - 1, x > 0 ? block - 1 : block + side - 1));
    }
    if (hasTop) {
      sum +=
          Integer.bitCount(
              mbs.levels.significance(
                  y > 0 ? mb : mb - mbs.widthInMbs,
                  y > 0 ? block - side : block + side * (side - 1)));
    }
    return hasLeft && hasTop ? (sum + 1) >> 1 : sum;
  }
}
