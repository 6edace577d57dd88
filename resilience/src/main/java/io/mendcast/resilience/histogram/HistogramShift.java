package io.mendcast.resilience.histogram;

import io.mendcast.resilience.redundancy.VectorCode;
import io.mendcast.resilience.reversible.Hiding;
import java.util.BitSet;

/**
 * Chung's method, the paper's baseline: positive levels move up by one, and each zero becomes the
 * next bit. It goes through the low frequencies first, and stops with the last bit.
 */
final class HistogramShift implements Hiding {
  @Override
  public int bits() {
    return VectorCode.BITS;
  }

  @Override
  public boolean embed(int[] levels, BitSet payload) {
    int bit = 0;
    for (int i = 0; i < levels.length && bit < bits(); i++) {
      int at = byFrequency(i);
      levels[at] += levels[at] > 0 || (levels[at] == 0 && payload.get(bit++)) ? 1 : 0;
    }
    return bit == bits();
  }

  @Override
  public BitSet extract(int[] levels) {
    BitSet payload = new BitSet();
    for (int i = 0, bit = 0; i < levels.length && bit < bits(); i++) {
      int at = byFrequency(i);
      if (levels[at] == 0 || levels[at] == 1) {
        payload.set(bit++, levels[at] == 1);
      }
      levels[at] -= levels[at] > 0 ? 1 : 0;
    }
    return payload;
  }

  private static int byFrequency(int index) {
    return (index & 15) << 4 | index >> 4;
  }
}
