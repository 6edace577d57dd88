package io.mendcast.codec.h264.model;

import java.util.Arrays;

/**
 * The quantized coefficients of a picture, in scan order. Bit masks say which blocks and positions
 * are not zero, and only those are stored, so that empty blocks cost neither clearing nor reading.
 * Blocks without a DC coefficient leave position 0 empty.
 */
public final class Levels {
  /** The greatest magnitude that CAVLC can write at any place in a Baseline block. */
  public static final int MAX_LEVEL = 2063;

  /** Indexed from {@link #start}. Valid only at significant positions. */
  public final short[] values;

  private final char[] significance;
  private final int[] codedBlocks;

  Levels(int mbs) {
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
