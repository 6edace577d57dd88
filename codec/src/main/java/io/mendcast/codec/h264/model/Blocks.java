package io.mendcast.codec.h264.model;

/** Numbers the coefficient blocks of a macroblock: luma 0 to 15 in raster order, then these. */
public final class Blocks {
  /** Four blocks of Cb, then four of Cr. */
  public static final int CHROMA_AC = 16;

  public static final int LUMA_DC = 24;

  /** Cb, then Cr. */
  public static final int CHROMA_DC = 25;

  public static final int COUNT = 27;

  public static final int LUMA_MASK = 0xFFFF;
  public static final int CHROMA_AC_MASK = 0xFF << CHROMA_AC;
  public static final int CHROMA_DC_MASK = 3 << CHROMA_DC;

  private Blocks() {}

  /** Maps the coding order of luma blocks (6.4.3) to raster order, and back. */
  public static int reorder(int index) {
    return (index & 9) | (index & 2) << 1 | (index & 4) >> 1;
  }

  /** The first luma block of an 8x8 quadrant. */
  public static int firstOf(int quadrant) {
    return (quadrant & 1) * 2 + (quadrant & 2) * 4;
  }

  /** The luma blocks of a quadrant, as a bit each. */
  public static int maskOf(int quadrant) {
    return 0x33 << firstOf(quadrant);
  }

  public static int quadrantOf(int block) {
    return (block >> 1 & 1) | (block >> 2 & 2);
  }

  /** Adds to a bit for each block those of the luma blocks that share a quadrant with one. */
  static int fillQuadrants(int blocks) {
    int corners = (blocks | blocks >> 1 | blocks >> 4 | blocks >> 5) & 0x0505;
    return blocks | corners * 0x33;
  }
}
