package io.mendcast.resilience.resync;

import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import org.jspecify.annotations.Nullable;

/** The sender's half (III-A, III-B). It runs before reconstruction, so nothing drifts. */
final class Embedding {
  /** Stands for a length that does not fit its field. */
  static final int OVER_LENGTH = 0;

  /** A row wider than this repeats its column numbers. */
  static final int COLUMNS = 1 << Hosts.COLUMN_BITS;

  private Embedding() {}

  /**
   * Returns the number of hidden bits. A host's length depends on its payload, so the last goes
   * first.
   */
  static int embed(
      Variant variant,
      MacroblockTable mbs,
      MacroblockWriter sizes,
      @Nullable DctCoefficients exact) {
    Hosts hosts = new Hosts(variant, mbs);
    int hidden = 0;
    for (int mb = mbs.count() - 1, following = -1; mb >= 0; mb--) {
      int capacity = hosts.capacity(mb);
      if (capacity > 0) {
        hosts.embed(
            mb,
            mbs.isIntraPicture()
                ? length(sizes, mb + mbs.widthInMbs, Hosts.LENGTH_BITS_I)
                : signpost(mbs, sizes, following, capacity),
            exact);
      }
      hidden += capacity;
      following = mbs.isCoded(mb) ? mb : following;
    }
    return hidden;
  }

  /**
   * MB_HL, and MB_DL_8 after it if there is room. The last host may name any column: all are
   * skipped.
   */
  private static int signpost(
      MacroblockTable mbs, MacroblockWriter sizes, int following, int capacity) {
    if (following < 0) {
      return 0;
    }
    int column = following % mbs.widthInMbs % COLUMNS;
    return capacity == Hosts.COLUMN_BITS
        ? column
        : column << Hosts.LENGTH_BITS_P | length(sizes, following, Hosts.LENGTH_BITS_P);
  }

  private static int length(MacroblockWriter sizes, int mb, int fieldBits) {
    int bits = sizes.bits(mb);
    return bits >> fieldBits == 0 ? bits : OVER_LENGTH;
  }
}
