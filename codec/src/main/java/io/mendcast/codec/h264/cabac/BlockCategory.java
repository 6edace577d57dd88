package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import java.util.stream.IntStream;

/** The values of ctxBlockCat, and their contexts (Tables 9-34, 9-40 and 9-43). */
public enum BlockCategory {
  LUMA_DC(16, 85, 105, 166, 227),
  LUMA_AC(15, 89, 120, 181, 237),
  LUMA_4X4(16, 93, 134, 195, 247),
  CHROMA_DC(4, 97, 149, 210, 257),
  CHROMA_AC(15, 101, 152, 213, 266),
  LUMA_8X8(64, 0, 402, 417, 426);

  /**
   * The state of a block's levels, from the last on: 0 to 3 ones so far, or from 4 the larger ones.
   */
  private static final int[] FIRST_BIN = {1, 2, 3, 4, 0, 0, 0, 0};

  private static final int[] LATER_BINS = {5, 5, 5, 5, 6, 7, 8, 9};
  private static final int[] AFTER_ONE = {1, 2, 3, 3, 4, 5, 6, 7};
  private static final int[] AFTER_LARGER = {4, 4, 4, 4, 5, 6, 7, 7};

  /** A block without DC starts at scan position 1. */
  final int firstPosition;

  final int lastPosition;
  final int codedContext;

  /** By scan position. */
  @SuppressWarnings("ImmutableEnumChecker") // Never written after construction.
  final int[] significantContexts;

  @SuppressWarnings("ImmutableEnumChecker")
  final int[] lastContexts;

  /** By scan position, from the start of the block's levels in the model. */
  @SuppressWarnings("ImmutableEnumChecker")
  final int[] offsets;

  private final int levelContext;
  private final int lastLaterBin;

  BlockCategory(int size, int coded, int significant, int last, int level) {
    firstPosition = size & 1;
    lastPosition = firstPosition + size - 1;
    codedContext = coded;
    levelContext = level;
    lastLaterBin = size == 4 ? 8 : 9;
    int[] significant8x8 =
        ContextStates.numbers(
            "0 1 2 3 4 5 5 4 4 3 3 4 4 4 5 5 4 4 4 4 3 3 6 7 7 7 8 9 10 9 8 7"
                + " 7 6 11 12 13 11 6 7 8 9 14 10 9 8 6 11 12 13 11 6 9 14 10 9 11 12 13 11 14 10 12");
    int[] last8x8 =
        ContextStates.numbers(
            "0 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 2 2 2 2 2 2 2 2 2 2 2 2 2 2 2 2"
                + " 3 3 3 3 3 3 3 3 4 4 4 4 4 4 4 4 5 5 5 5 6 6 6 6 7 7 7 7 8 8 8");
    significantContexts =
        IntStream.range(0, lastPosition)
            .map(i -> significant + (size == 64 ? significant8x8[i] : i - (size & 1)))
            .toArray();
    lastContexts =
        IntStream.range(0, lastPosition)
            .map(i -> last + (size == 64 ? last8x8[i] : i - (size & 1)))
            .toArray();
    offsets =
        IntStream.rangeClosed(0, lastPosition)
            .map(i -> size == 64 ? Levels.offset8x8(i) : i)
            .toArray();
  }

  /** Of a block that is not 8x8. */
  public static BlockCategory of(int block, boolean intra16x16) {
    if (block < Blocks.CHROMA_AC) {
      return intra16x16 ? LUMA_AC : LUMA_4X4;
    }
    return block < Blocks.LUMA_DC ? CHROMA_AC : block == Blocks.LUMA_DC ? LUMA_DC : CHROMA_DC;
  }

  /** Where a scan position's level lies, from the start of the block in the model. */
  public int offset(int position) {
    return offsets[position];
  }

  int firstBinContext(int levelState) {
    return levelContext + FIRST_BIN[levelState & 7];
  }

  int laterBinContext(int levelState) {
    return levelContext + Math.min(lastLaterBin, LATER_BINS[levelState & 7]);
  }

  /** The state for the next level, which is 0 for a block's last. */
  public static int nextLevelState(int levelState, int magnitude) {
    return (magnitude == 1 ? AFTER_ONE : AFTER_LARGER)[levelState & 7];
  }
}
