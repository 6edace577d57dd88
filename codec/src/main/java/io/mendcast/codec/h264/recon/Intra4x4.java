package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.model.Macroblocks;

/** Intra 4x4 prediction (8.3.1.2). Holds the edge of one block at a time. */
public final class Intra4x4 {
  public static final int MODES = 9;

  // Every predicted sample is an edge sample, a two- or three-tap mean along the edge, or the DC.
  // The edge runs up the left side (1 to 4), over the corner (5) and along the top (6 to 13);
  // 0 and 14 repeat its ends.
  private static final int CORNER = 5;
  private static final int TWO_TAP = 16;
  private static final int THREE_TAP = 32;
  private static final int DC = 15;
  private static final byte[] SOURCES = sources();

  private final short[] taps = new short[48];

  private static byte[] sources() {
    byte[] sources = new byte[MODES * 16];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = (byte) source(i / 16, i % 4, i / 4 % 4);
    }
    return sources;
  }

  /**
   * A two-tap mean lies between its index and the next; a three-tap one is centred on its index.
   */
  private static int source(int mode, int x, int y) {
    return switch (mode) {
      case 0 -> CORNER + 1 + x;
      case 1 -> CORNER - 1 - y;
      case 2 -> DC;
      case 3 -> THREE_TAP + CORNER + 2 + x + y;
      case 4 -> THREE_TAP + CORNER + x - y;
      case 5 ->
          2 * x - y < -1
              ? THREE_TAP + CORNER + 1 - y
              : (y % 2 == 0 ? TWO_TAP : THREE_TAP) + CORNER + x - y / 2;
      case 6 ->
          2 * y - x < -1
              ? THREE_TAP + CORNER - 1 + x
              : (x % 2 == 0 ? TWO_TAP - 1 : THREE_TAP) + CORNER - y + x / 2;
      case 7 -> (y % 2 == 0 ? TWO_TAP : THREE_TAP + 1) + CORNER + 1 + x + y / 2;
      default -> x + 2 * y > 5 ? 1 : (x % 2 == 0 ? TWO_TAP : THREE_TAP) + CORNER - 2 - y - x / 2;
    };
  }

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
    taps[0] = taps[1];
    taps[14] = taps[13];
    taps[DC] = IntraBlocks.dc(leftSum, topSum, usable, 2);
    for (int i = 1; i < 14; i++) {
      taps[TWO_TAP + i] = (short) ((taps[i] + taps[i + 1] + 1) >> 1);
      taps[THREE_TAP + i] = (short) ((taps[i - 1] + 2 * taps[i] + taps[i + 1] + 2) >> 2);
    }
  }

  public void predict(int mode, short[] out, int at, int stride) {
    for (int y = 0; y < 4; y++) {
      for (int x = 0; x < 4; x++) {
        out[at + y * stride + x] = taps[SOURCES[mode * 16 + y * 4 + x]];
      }
    }
  }
}
