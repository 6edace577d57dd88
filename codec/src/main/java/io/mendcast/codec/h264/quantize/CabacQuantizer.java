package io.mendcast.codec.h264.quantize;

import io.mendcast.codec.h264.cabac.BlockCategory;
import io.mendcast.codec.h264.cabac.CabacCosts;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;

/**
 * CABAC's significance map costs the same for a position whatever the others hold. So one pass from
 * the last level to the first weighs each, and finds the best place for the block to end.
 */
final class CabacQuantizer extends Quantizer {
  private final CabacCosts costs;

  CabacQuantizer(
      Macroblocks mbs, QuantizerSettings settings, CabacCosts costs, int size, boolean intra) {
    super(mbs, settings, size, rounding(settings.levelSearch(), intra));
    this.costs = costs;
  }

  /** Rounding up more often leaves more levels to weigh. */
  private static float rounding(int levelSearch, boolean intra) {
    return levelSearch == 2 || intra ? 0.47f : levelSearch == 1 ? 0.36f : 0.28f;
  }

  @Override
  float emptyBlockBits() {
    return 0;
  }

  @Override
  void choose(int mb, int block, int size, long positions) {
    gain = 0;
    BlockCategory category =
        size == 64 ? BlockCategory.LUMA_8X8 : BlockCategory.of(block, size == 15);
    long kept = positions == 0 ? 0 : weigh(category, Levels.start(mb, block), positions);
    if (kept != 0) {
      gain -= lambda * costs.codedBlock(category, block);
      kept = gain > 0 ? kept : 0;
    }
    gain = kept == 0 ? 0 : gain;
    if (size == 64) {
      mbs.levels.setSignificance8x8(mb, block, kept);
    } else {
      mbs.levels.setSignificance(mb, block, (int) kept);
    }
  }

  /** Returns the positions that keep a level, and leaves their gain. */
  private long weigh(BlockCategory category, int start, long positions) {
    CabacCosts.Significance map = costs.significance(category);
    short[] levels = mbs.levels.values;
    long kept = 0;
    int state = 0;
    // The gain of the levels passed so far, if the block ends at the best of them.
    float best = Float.NEGATIVE_INFINITY;
    for (long rest = positions; rest != 0; ) {
      int i = 63 - Long.numberOfLeadingZeros(rest);
      rest ^= 1L << i;
      float value = Math.abs(exact[i]);
      int magnitude = rounded(value);
      float own = levelGain(category, state, i, value, magnitude);
      if (magnitude > 1) {
        float lower = levelGain(category, state, i, value, magnitude - 1);
        magnitude -= lower > own ? 1 : 0;
        own = lower > own ? lower : own;
      }
      levels[start + category.offset(i)] = signed(i, magnitude);
      float asInner = own - lambda * map.inner[i];
      float asLast = own - lambda * map.last[i];
      if (asLast > best + (asInner > 0 ? asInner : 0)) {
        best = asLast;
        kept = 1L << i;
        state = BlockCategory.nextLevelState(0, magnitude);
      } else if (asInner > 0) {
        best += asInner;
        kept |= 1L << i;
        state = BlockCategory.nextLevelState(state, magnitude);
      }
    }
    gain = best;
    return kept;
  }

  private float levelGain(
      BlockCategory category, int state, int position, float value, int magnitude) {
    return steps.squared[position] * magnitude * (2 * value - magnitude)
        - lambda * costs.level(category, state, magnitude);
  }
}
