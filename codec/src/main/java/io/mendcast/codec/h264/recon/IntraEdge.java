package io.mendcast.codec.h264.recon;

/**
 * The layout of the edge from which an N by N block is predicted (8.3.1.2, 8.3.2.2). Every
 * predicted sample is an edge sample, a two- or three-tap mean along the edge, or the DC. The edge
 * runs up the left side (1 to N), over the corner and along the top (to 3N + 1); 0 and 3N + 2
 * repeat its ends.
 */
final class IntraEdge {
  static final int MODES = 9;
  static final int DC = 31;

  /**
   * A two-tap mean lies between its index and the next; a three-tap one is centred on its index.
   */
  static final int TWO_TAP = 32;

  static final int THREE_TAP = 64;
  static final int TAPS = 128;

  private IntraEdge() {}

  /** For each mode and each sample in raster order, its index among the taps. */
  static byte[] sources(int size) {
    byte[] sources = new byte[MODES * size * size];
    for (int i = 0; i < sources.length; i++) {
      sources[i] = (byte) source(size + 1, i / size / size, i % size, i / size % size);
    }
    return sources;
  }

  private static int source(int corner, int mode, int x, int y) {
    return switch (mode) {
      case 0 -> corner + 1 + x;
      case 1 -> corner - 1 - y;
      case 2 -> DC;
      case 3 -> THREE_TAP + corner + 2 + x + y;
      case 4 -> THREE_TAP + corner + x - y;
      case 5 ->
          2 * x - y < -1
              ? THREE_TAP + corner + 1 - y + 2 * x
              : (y % 2 == 0 ? TWO_TAP : THREE_TAP) + corner + x - y / 2;
      case 6 ->
          2 * y - x < -1
              ? THREE_TAP + corner - 1 + x - 2 * y
              : (x % 2 == 0 ? TWO_TAP - 1 : THREE_TAP) + corner - y + x / 2;
      case 7 -> (y % 2 == 0 ? TWO_TAP : THREE_TAP + 1) + corner + 1 + x + y / 2;
      default ->
          x + 2 * y > 2 * corner - 5
              ? 1
              : (x % 2 == 0 ? TWO_TAP : THREE_TAP) + corner - 2 - y - x / 2;
    };
  }

  /** Repeats the ends of an edge whose last sample is at {@code last}, and works out its means. */
  static void complete(short[] taps, int last) {
    taps[0] = taps[1];
    taps[last + 1] = taps[last];
    for (int i = 1; i <= last; i++) {
      taps[TWO_TAP + i] = (short) ((taps[i] + taps[i + 1] + 1) >> 1);
      taps[THREE_TAP + i] = (short) ((taps[i - 1] + 2 * taps[i] + taps[i + 1] + 2) >> 2);
    }
  }
}
