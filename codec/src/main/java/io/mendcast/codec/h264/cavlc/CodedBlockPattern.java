package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.h264.model.Blocks;

/** coded_block_pattern: its mapping to codes (Table 9-4), and the blocks that it brings. */
final class CodedBlockPattern {
  private static final int[] INTRA = {
    47, 31, 15, 0, 23, 27, 29, 30, 7, 11, 13, 14, 39, 43, 45, 46, 16, 3, 5, 10, 12, 19, 21, 26, 28,
    35, 37, 42, 44, 1, 2, 4, 8, 17, 18, 20, 24, 6, 9, 22, 25, 32, 33, 34, 36, 40, 38, 41
  };
  private static final int[] INTER = {
    0, 16, 1, 2, 4, 8, 32, 3, 5, 10, 12, 15, 47, 7, 11, 13, 14, 6, 9, 31, 35, 37, 42, 44, 33, 34,
    36, 40, 39, 43, 45, 46, 17, 18, 20, 24, 19, 21, 26, 28, 23, 27, 29, 30, 22, 25, 38, 41
  };
  private static final int[] INTRA_CODES = invert(INTRA);
  private static final int[] INTER_CODES = invert(INTER);

  /** The blocks of a macroblock in the order of the stream (7.3.5.3). */
  private static final int[] BLOCK_ORDER = {
    24, 0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15, 25, 26, 16, 17, 18, 19, 20, 21, 22, 23
  };

  private CodedBlockPattern() {}

  private static int[] invert(int[] patterns) {
    int[] codes = new int[patterns.length];
    for (int code = 0; code < patterns.length; code++) {
      codes[patterns[code]] = code;
    }
    return codes;
  }

  static int pattern(int code, boolean intra) {
    return (intra ? INTRA : INTER)[code];
  }

  static int code(int pattern, boolean intra) {
    return (intra ? INTRA_CODES : INTER_CODES)[pattern];
  }

  /** A bit for each place in the order of the stream at which a block is present. */
  static int places(int pattern, boolean intra16x16) {
    int quadrants = (pattern & 1) | (pattern & 2) << 3 | (pattern & 4) << 6 | (pattern & 8) << 9;
    int chroma = pattern >= 32 ? 0x3FF : pattern >= 16 ? 3 : 0;
    return (intra16x16 ? 1 : 0) | quadrants * 15 << 1 | chroma << 17;
  }

  /** The block at the first of {@code places}. */
  static int firstBlock(int places) {
    return BLOCK_ORDER[Integer.numberOfTrailingZeros(places)];
  }

  /** How many coefficients a block has. */
  static int size(int block, boolean intra16x16) {
    if (block < Blocks.CHROMA_AC) {
      return intra16x16 ? 15 : 16;
    }
    return block < Blocks.LUMA_DC ? 15 : block == Blocks.LUMA_DC ? 16 : 4;
  }
}
