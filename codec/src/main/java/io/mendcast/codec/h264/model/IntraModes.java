package io.mendcast.codec.h264.model;

import static io.mendcast.codec.h264.model.Macroblocks.LEFT;
import static io.mendcast.codec.h264.model.Macroblocks.TOP;
import static io.mendcast.codec.h264.model.Macroblocks.TOP_LEFT;
import static io.mendcast.codec.h264.model.Macroblocks.TOP_RIGHT;

/** Which intra prediction modes a set of usable neighbours allows, as a bit for each mode (8.3). */
public final class IntraModes {
  private static final int CORNER = LEFT | TOP | TOP_LEFT;

  /** The blocks below the first row whose upper right neighbour is coded before them. */
  private static final int HAS_TOP_RIGHT = 0b0101_0111_0101_0000;

  private IntraModes() {}

  public static int luma4x4(int usable) {
    return allowed(usable, 0b100, 0b1000_1001, 0b1_0000_0010, 0b111_0000);
  }

  public static int luma16x16(int usable) {
    return allowed(usable, 0b100, 0b1, 0b10, 0b1000);
  }

  public static int chroma(int usable) {
    return allowed(usable, 0b1, 0b100, 0b10, 0b1000);
  }

  private static int allowed(int usable, int always, int withTop, int withLeft, int withCorner) {
    return always
        | ((usable & TOP) != 0 ? withTop : 0)
        | ((usable & LEFT) != 0 ? withLeft : 0)
        | ((usable & CORNER) == CORNER ? withCorner : 0);
  }

  /** The usable neighbours of a 4x4 block, given those of its macroblock. */
  public static int blockNeighbours(int block, int usable) {
    int x = block & 3;
    if (block >= 4) {
      return TOP
          | (x > 0 || (usable & LEFT) != 0 ? LEFT | TOP_LEFT : 0)
          | (HAS_TOP_RIGHT >> block & 1) * TOP_RIGHT;
    }
    int row = (usable & TOP) != 0 ? TOP | TOP_LEFT | TOP_RIGHT : 0;
    int fromMb = x == 0 ? LEFT | TOP_LEFT : x == 3 ? TOP_RIGHT : 0;
    return ((row | LEFT) & ~fromMb) | (usable & fromMb);
  }

  /** The same for the 8x8 block that starts with {@code block}. */
  public static int blockNeighbours8x8(int block, int usable) {
    return (blockNeighbours(block, usable) & ~TOP_RIGHT)
        | (blockNeighbours(block + 1, usable) & TOP_RIGHT);
  }
}
