package io.mendcast.codec.h264.entropy;

import io.mendcast.codec.h264.model.Blocks;

/** The blocks that a coded_block_pattern brings, in the order of the stream (7.3.5.3). */
public final class ResidualOrder {
  private static final int[] BLOCKS = {
    24, 0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15, 25, 26, 16, 17, 18, 19, 20, 21, 22, 23
  };

  private ResidualOrder() {}

  /** A bit for each place in the order at which a block is present. */
  public static int places(int pattern, boolean intra16x16) {
    int quadrants = (pattern & 1) | (pattern & 2) << 3 | (pattern & 4) << 6 | (pattern & 8) << 9;
    int chroma = pattern >= 32 ? 0x3FF : pattern >= 16 ? 3 : 0;
    return (intra16x16 ? 1 : 0) | quadrants * 15 << 1 | chroma << 17;
  }

  /** The block at the first of {@code places}. */
  public static int firstBlock(int places) {
    return BLOCKS[Integer.numberOfTrailingZeros(places)];
  }

  /** How many coefficients a block has. */
  public static int size(int block, boolean intra16x16) {
    if (block < Blocks.CHROMA_AC) {
      return intra16x16 ? 15 : 16;
    }
    return block < Blocks.LUMA_DC ? 15 : block == Blocks.LUMA_DC ? 16 : 4;
  }
}
