package io.mendcast.codec.h263.recon;

import io.mendcast.codec.h263.syntax.MacroblockTable;

/** The encoder's transform coefficients before quantization, in scan order. */
public final class DctCoefficients {
  public final float[] values;

  public DctCoefficients(int mbs) {
    values = new float[mbs * MacroblockTable.BLOCKS * 64];
  }

  public static int start(int mb, int block) {
    return (mb * MacroblockTable.BLOCKS + block) * 64;
  }

  public float get(int mb, int block, int position) {
    return values[start(mb, block) + position];
  }

  /** What a level stands for (6.2.1). */
  public static int dequantize(int level, int qp) {
    return Math.max(
        -2048,
        Math.min(2047, Integer.signum(level) * (qp * (2 * Math.abs(level) + 1) - (~qp & 1))));
  }

  /**
   * The least magnitude that gets a level, as in the test model TMN8; further ones are 2 QP apart.
   */
  public static float threshold(int qp, boolean intra) {
    return qp * (intra ? 2 : 2.5f);
  }
}
