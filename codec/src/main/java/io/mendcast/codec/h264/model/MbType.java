package io.mendcast.codec.h264.model;

/**
 * Macroblock types. The first four are the mb_type values of a P slice (Table 7-13), and also stand
 * for the shapes of a B slice.
 */
public final class MbType {
  public static final int P_16X16 = 0;
  public static final int P_16X8 = 1;
  public static final int P_8X16 = 2;
  public static final int P_8X8 = 3;
  public static final int SKIP = 4;

  /** Intra 4x4, or with the 8x8 transform Intra 8x8. */
  public static final int I_NXN = 5;

  public static final int I_16X16 = 6;
  public static final int PCM = 7;

  /** No data has arrived. */
  public static final int MISSING = -1;

  private MbType() {}

  public static boolean isIntra(int type) {
    return type >= I_NXN;
  }

  /** Whether one vector moves the whole macroblock. */
  public static boolean hasOneVector(int type) {
    return type == P_16X16 || type == SKIP;
  }
}
