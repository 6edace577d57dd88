package io.mendcast.resilience.expansion;

import io.mendcast.resilience.reversible.Hiding;
import java.util.BitSet;

/**
 * Four rounds of Tian's difference expansion on each pair of neighbouring levels (equations 1 to
 * 6). Halving rounds down, also below zero, which keeps it reversible for levels of either sign.
 */
final class DifferenceExpansion implements Hiding {
  private static final int ROUNDS = 4;
  private static final int PAIRS = 128;

  @Override
  public int bits() {
    return ROUNDS * PAIRS;
  }

  @Override
  public boolean embed(int[] levels, BitSet payload) {
    for (int bit = 0; bit < bits(); bit++) {
      int at = 2 * (bit % PAIRS);
      setDifference(levels, at, 2 * (levels[at] - levels[at + 1]) + (payload.get(bit) ? 1 : 0));
    }
    return true;
  }

  @Override
  public BitSet extract(int[] levels) {
    BitSet payload = new BitSet();
    for (int bit = bits() - 1; bit >= 0; bit--) {
      int at = 2 * (bit % PAIRS);
      int difference = levels[at] - levels[at + 1];
      payload.set(bit, (difference & 1) != 0);
      setDifference(levels, at, difference >> 1);
    }
    return payload;
  }

  private static void setDifference(int[] levels, int at, int difference) {
    int mean = (levels[at] + levels[at + 1]) >> 1;
    levels[at] = mean + ((difference + 1) >> 1);
    levels[at + 1] = mean - (difference >> 1);
  }
}
