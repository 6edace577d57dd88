package io.mendcast.codec.h264.cavlc;

/** coded_block_pattern and its codes (Table 9-4). */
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
}
