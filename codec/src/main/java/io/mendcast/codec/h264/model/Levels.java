package io.mendcast.codec.h264.model;

import java.util.Arrays;

/**
 * The quantized coefficients of a picture, in scan order. Bit masks say which blocks and positions
 * are not zero, and only those are stored, so that empty blocks cost neither clearing nor reading.
 * Blocks without a DC coefficient leave position 0 empty. An 8x8 block deals its scan positions in
 * turn to the four blocks of its quadrant, as CAVLC does (7.3.5.3.2).
 */
public final class Levels {
  /** The greatest magnitude that CAVLC can write at any place in a Baseline block. */
  public static final int MAX_LEVEL = 2063;

  /** Indexed from {@link #start}. Valid only at significant positions. */
  public final short[] values;

  private final char[] significance;
  private final int[] codedBlocks;

  public Levels(int mbs) {
    values = new short[mbs * Blocks.COUNT * 16];
    significance = new char[mbs * Blocks.COUNT];
    codedBlocks = new int[mbs];
  }

  public static int start(int mb, int block) {
    return (mb * Blocks.COUNT + block) * 16;
  }

  /** A bit for each block of {@link Blocks} that has a level. */
  public int codedBlocks(int mb) {
    return codedBlocks[mb];
  }

  /** A bit for each scan position that has a level. */
  public int significance(int mb, int block) {
    return significance[mb * Blocks.COUNT + block] & -(codedBlocks[mb] >> block & 1);
  }

  public void setSignificance(int mb, int block, int positions) {
    significance[mb * Blocks.COUNT + block] = (char) positions;
    codedBlocks[mb] = (codedBlocks[mb] & ~(1 << block)) | (-positions >>> 31) << block;
  }

  /** From the {@link #start} of a quadrant's first block to a scan position of its 8x8 block. */
  public static int offset8x8(int position) {
    return (position & 1) * 16 + (position & 2) * 32 + (position >> 2);
  }

  /** A bit for each scan position of the 8x8 block that starts with {@code block}. */
  public long significance8x8(int mb, int block) {
    return spread(significance(mb, block))
        | spread(significance(mb, block + 1)) << 1
        | spread(significance(mb, block + 4)) << 2
        | spread(significance(mb, block + 5)) << 3;
  }

  public void setSignificance8x8(int mb, int block, long positions) {
    setSignificance(mb, block, gather(positions));
    setSignificance(mb, block + 1, gather(positions >>> 1));
    setSignificance(mb, block + 4, gather(positions >>> 2));
    setSignificance(mb, block + 5, gather(positions >>> 3));
  }

  /** Moves each of 16 bits to four times its place. */
  private static long spread(long bits) {
    bits = (bits | bits << 24) & 0x0000_00FF_0000_00FFL;
    bits = (bits | bits << 12) & 0x000F_000F_000F_000FL;
    bits = (bits | bits << 6) & 0x0303_0303_0303_0303L;
    return (bits | bits << 3) & 0x1111_1111_1111_1111L;
  }

  private static int gather(long bits) {
    bits &= 0x1111_1111_1111_1111L;
    bits = (bits | bits >>> 3) & 0x0303_0303_0303_0303L;
    bits = (bits | bits >>> 6) & 0x000F_000F_000F_000FL;
    bits = (bits | bits >>> 12) & 0x0000_00FF_0000_00FFL;
    return (char) (bits | bits >>> 24);
  }

  public int level(int mb, int block, int position) {
    return values[start(mb, block) + position] * (significance(mb, block) >> position & 1);
  }

  public void setLevel(int mb, int block, int position, int level) {
    values[start(mb, block) + position] = (short) level;
    setSignificance(
        mb, block, (significance(mb, block) & ~(1 << position)) | (level != 0 ? 1 << position : 0));
  }

  public void clear(int mb) {
    codedBlocks[mb] = 0;
  }

  /** Moves a macroblock's luma levels to the first macroblock of {@code spare}. */
  public void setLumaAside(int mb, Levels spare) {
    copyLuma(this, mb, spare, 0);
    clearBlocks(mb, Blocks.LUMA_MASK);
  }

  public void restoreLuma(int mb, Levels spare) {
    copyLuma(spare, 0, this, mb);
  }

  private static void copyLuma(Levels from, int fromMb, Levels to, int toMb) {
    System.arraycopy(from.values, start(fromMb, 0), to.values, start(toMb, 0), 256);
    System.arraycopy(
        from.significance, fromMb * Blocks.COUNT, to.significance, toMb * Blocks.COUNT, 16);
    to.codedBlocks[toMb] =
        (to.codedBlocks[toMb] & ~Blocks.LUMA_MASK) | (from.codedBlocks[fromMb] & Blocks.LUMA_MASK);
  }

  public void clearBlocks(int mb, int blocks) {
    codedBlocks[mb] &= ~blocks;
  }

  /** A PCM macroblock keeps its 384 samples in {@link #values}, and counts as full (9.2.1). */
  public void markPcm(int mb) {
    Arrays.fill(significance, mb * Blocks.COUNT, mb * Blocks.COUNT + Blocks.LUMA_DC, (char) 0xFFFF);
    codedBlocks[mb] = Blocks.LUMA_MASK | Blocks.CHROMA_AC_MASK;
  }

  /** The coded_block_pattern that these levels need (7.4.5). */
  public int pattern(int mb) {
    int coded = codedBlocks[mb];
    int pattern =
        (coded & Blocks.CHROMA_AC_MASK) != 0 ? 32 : (coded & Blocks.CHROMA_DC_MASK) != 0 ? 16 : 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      pattern |= -(coded & Blocks.maskOf(quadrant)) >>> 31 << quadrant;
    }
    return pattern;
  }
}
