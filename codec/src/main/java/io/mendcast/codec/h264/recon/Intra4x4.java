package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.model.Macroblocks;

/** Intra 4x4 prediction (8.3.1.2). Holds the edge of one block at a time. */
public final class Intra4x4 {
  private static final int CORNER = 5;
  private static final byte[] SOURCES = IntraEdge.sources(4);

  private final short[] taps = new short[IntraEdge.TAPS];

  /**
   * Reads the edge of the block at {@code at}; unusable parts only feed modes that are not allowed.
   */
  public void loadEdge(short[] samples, int at, int stride, int usable) {
    int top = at - stride;
    boolean hasTopRight = (usable & Macroblocks.TOP_RIGHT) != 0;
    int leftSum = 0;
    int topSum = 0;
    for (int i = 0; i < 4; i++) {
      taps[CORNER - 1 - i] = samples[at + i * stride - 1];
      taps[CORNER + 1 + i] = samples[top + i];
      taps[CORNER + 5 + i] = samples[top + (hasTopRight ? 4 + i : 3)];
      leftSum += taps[CORNER - 1 - i];
      topSum += taps[CORNER + 1 + i];
    }
    taps[CORNER] = samples[top - 1];
    taps[IntraEdge.DC] = IntraBlocks.dc(leftSum, topSum, usable, 2);
    IntraEdge.complete(taps, 13);
  }

  public void predict(int mode, short[] out, int at, int stride) {
    for (int y = 0; y < 4; y++) {
      for (int x = 0; x < 4; x++) {
        out[at + y * stride + x] = taps[SOURCES[mode * 16 + y * 4 + x]];
      }
    }
  }
}
