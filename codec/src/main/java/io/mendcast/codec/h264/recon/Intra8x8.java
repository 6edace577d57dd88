package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.kernel.Kernels;

/** Intra 8x8 prediction (8.3.2.2). Holds the edge of one block at a time. */
public final class Intra8x8 {
  private static final int CORNER = 9;
  private static final int LAST = 25;
  private static final byte[] SOURCES = IntraEdge.sources(8);

  private final short[] raw = new short[LAST + 2];
  private final short[] taps = new short[IntraEdge.TAPS];

  /**
   * Reads and smooths the edge of the block at {@code at}; unusable parts only feed modes that are
   * not allowed.
   */
  public void loadEdge(short[] samples, int at, int stride, int usable) {
    int top = at - stride;
    boolean hasTopRight = (usable & Macroblocks.TOP_RIGHT) != 0;
    for (int i = 0; i < 8; i++) {
      raw[CORNER - 1 - i] = samples[at + i * stride - 1];
      raw[CORNER + 1 + i] = samples[top + i];
      raw[CORNER + 9 + i] = samples[top + (hasTopRight ? 8 + i : 7)];
    }
    raw[CORNER] = samples[top - 1];
    raw[0] = raw[1];
    raw[LAST + 1] = raw[LAST];
    for (int i = 1; i <= LAST; i++) {
      taps[i] = (short) ((raw[i - 1] + 2 * raw[i] + raw[i + 1] + 2) >> 2);
    }
    if ((usable & Macroblocks.TOP_LEFT) == 0) {
      taps[CORNER - 1] = (short) ((3 * raw[CORNER - 1] + raw[CORNER - 2] + 2) >> 2);
      taps[CORNER + 1] = (short) ((3 * raw[CORNER + 1] + raw[CORNER + 2] + 2) >> 2);
    }
    int leftSum = 0;
    int topSum = 0;
    for (int i = 1; i <= 8; i++) {
      leftSum += taps[CORNER - i];
      topSum += taps[CORNER + i];
    }
    taps[IntraEdge.DC] = IntraBlocks.dc(leftSum, topSum, usable, 3);
    IntraEdge.complete(taps, LAST);
  }

  /** In four modes, rows are runs of taps. */
  public void predict(int mode, short[] out, int at, int stride) {
    int first = SOURCES[mode * 64];
    switch (mode) {
      case 0 -> Kernels.BLOCKS.copy(taps, first, 0, out, at, stride, 8, 8);
      case 3 -> Kernels.BLOCKS.copy(taps, first, 1, out, at, stride, 8, 8);
      case 4 -> Kernels.BLOCKS.copy(taps, first, -1, out, at, stride, 8, 8);
      case 7 -> {
        Kernels.BLOCKS.copy(taps, first, 1, out, at, 2 * stride, 8, 4);
        Kernels.BLOCKS.copy(taps, SOURCES[mode * 64 + 8], 1, out, at + stride, 2 * stride, 8, 4);
      }
      default -> gather(mode, out, at, stride);
    }
  }

  private void gather(int mode, short[] out, int at, int stride) {
    for (int y = 0; y < 8; y++) {
      for (int x = 0; x < 8; x++) {
        out[at + y * stride + x] = taps[SOURCES[mode * 64 + y * 8 + x]];
      }
    }
  }
}
