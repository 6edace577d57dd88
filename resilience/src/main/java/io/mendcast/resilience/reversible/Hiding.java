package io.mendcast.resilience.reversible;

import java.util.BitSet;

/**
 * A reversible way to hide a fixed number of bits in a macroblock's 256 luma levels, in scan order
 * block by block.
 */
public interface Hiding {
  int bits();

  /**
   * Returns false if the levels have no room. They may leave CAVLC's range; the caller checks that.
   */
  boolean embed(int[] levels, BitSet payload);

  /** Undoes {@link #embed}. */
  BitSet extract(int[] levels);
}
