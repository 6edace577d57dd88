package io.mendcast.codec.h264.entropy;

import io.mendcast.codec.h264.header.SliceHeader;

/** The values of mb_type (Tables 7-11, 7-13 and 7-14). */
public final class MbCodes {
  public static final int I_NXN = 0;
  public static final int I_PCM = 25;
  public static final int P_8X8_REF0 = 4;
  public static final int B_DIRECT_16X16 = 0;
  public static final int B_8X8 = 22;

  private MbCodes() {}

  /** What a slice adds to the values of an I slice. */
  public static int firstIntra(SliceHeader header) {
    return header.intra() ? 0 : header.isBidirectional() ? 23 : 5;
  }

  /** The coded_block_pattern that an Intra 16x16 type of an I slice implies. */
  public static int intra16x16Pattern(int code) {
    return (code - 1) / 4 % 3 << 4 | (code > 12 ? 15 : 0);
  }
}
