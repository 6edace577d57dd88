package io.mendcast.codec.h264.quantize;

import io.mendcast.codec.h264.cavlc.BlockContext;
import io.mendcast.codec.h264.cavlc.BlockWriter;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;

/**
 * CAVLC's codes depend on the whole block, so each change of a level is tried by counting bits
 * again.
 */
public final class CavlcQuantizer extends Quantizer {
  private final int levelSearch;
  private float benefit;
  private int bits;

  CavlcQuantizer(Macroblocks mbs, QuantizerSettings settings, boolean intra) {
    // The more levels are weighed afterwards, the nearer they are rounded.
    super(
        mbs,
        settings,
        16,
        settings.levelSearch() == 2
            ? 0.47f
            : intra ? 0.38f : settings.levelSearch() == 1 ? 0.3f : 0.25f);
    levelSearch = settings.levelSearch();
  }

  @Override
  float emptyBlockBits() {
    return 1;
  }

  @Override
  void choose(int mb, int block, int size, long positions) {
    short[] levels = mbs.levels.values;
    int start = Levels.start(mb, block);
    benefit = 0;
    for (int rest = (int) positions; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      int magnitude = rounded(Math.abs(exact[i]));
      levels[start + i] = signed(i, magnitude);
      benefit += steps.squared[i] * magnitude * (2 * Math.abs(exact[i]) - magnitude);
    }
    mbs.levels.setSignificance(
        mb, block, optimize((int) positions, BlockContext.of(mbs, mb, block), size, levels, start));
    gain = benefit - lambda * bits;
  }

  /** Lowers levels by one, from the last, while that pays; then sees if the block pays at all. */
  private int optimize(int positions, int nC, int size, short[] levels, int start) {
    int kept = positions;
    bits = BlockWriter.bits(nC, size, levels, start, kept);
    for (int rest = levelSearch > 0 ? positions : 0;
        rest != 0;
        rest ^= Integer.highestOneBit(rest)) {
      int i = 31 - Integer.numberOfLeadingZeros(rest);
      int before = kept;
      kept = tryLowering(i, kept, nC, size, levels, start);
      if (levelSearch == 1 && kept == before) {
        break;
      }
    }
    int emptyBits = BlockWriter.bits(nC, size, levels, start, 0);
    if (kept == 0 || benefit <= lambda * (bits - emptyBits)) {
      benefit = 0;
      bits = emptyBits;
      return 0;
    }
    return kept;
  }

  private int tryLowering(int i, int kept, int nC, int size, short[] levels, int start) {
    short level = levels[start + i];
    int magnitude = Math.abs(level);
    float loss = steps.squared[i] * (2 * (Math.abs(exact[i]) - magnitude) + 1);
    // No more bits than these are ever likely to be saved, so most levels need no counting.
    if (loss >= lambda * (magnitude == 1 ? 10 : 3)) {
      return kept;
    }
    int lowered = magnitude == 1 ? kept ^ 1 << i : kept;
    levels[start + i] = (short) (level - Integer.signum(level));
    int loweredBits = BlockWriter.bits(nC, size, levels, start, lowered);
    if (loss >= lambda * (bits - loweredBits)) {
      levels[start + i] = level;
      return kept;
    }
    benefit -= loss;
    bits = loweredBits;
    return lowered;
  }
}
