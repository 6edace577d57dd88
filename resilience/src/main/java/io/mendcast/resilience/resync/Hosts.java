package io.mendcast.resilience.resync;

import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import org.jspecify.annotations.Nullable;

/** Which macroblocks of a picture carry how many bits, and where (II-B). */
public final class Hosts {
  static final int NO_PAYLOAD = -1;
  static final int LENGTH_BITS_I = 12;
  static final int COLUMN_BITS = 4;
  static final int LENGTH_BITS_P = 8;

  /**
   * Cases 1 to 4: by the number of blocks with levels, the bits in each as hex digits, the first
   * lowest.
   */
  private static final int[] COLUMN_SHARES = {0, 0x4, 0x22, 0x112, 0x1111, 0x1111, 0x1111};

  private static final int IN_FOUR = 0x3333;
  private static final int IN_SIX = 0x222222;

  private final Variant variant;
  private final MacroblockTable mbs;

  public Hosts(Variant variant, MacroblockTable mbs) {
    this.variant = variant;
    this.mbs = mbs;
  }

  /** 12, 4, or 0 for a macroblock that is no host. */
  int capacity(int mb) {
    if (!mbs.isCoded(mb)) {
      return 0;
    }
    if (mbs.isIntraPicture()) {
      return mb + mbs.widthInMbs < mbs.count() ? LENGTH_BITS_I : 0;
    }
    if (Integer.bitCount(carriers(mb)) < variant.minBlocks) {
      return 0;
    }
    return variant == Variant.IP4E ? COLUMN_BITS + LENGTH_BITS_P : COLUMN_BITS;
  }

  /** As a pattern; every intra block has its DC level. */
  private int carriers(int mb) {
    return isIntra(mb) ? 63 : mbs.pattern(mb);
  }

  private boolean isIntra(int mb) {
    return mbs.mode(mb) == MacroblockTable.Mode.INTRA;
  }

  /** The bits that a block carries. */
  private int share(int mb, int block, int capacity) {
    int carriers = carriers(mb);
    int count = Integer.bitCount(carriers);
    int shares = capacity == COLUMN_BITS ? COLUMN_SHARES[count] : count == 6 ? IN_SIX : IN_FOUR;
    return (carriers << block & 32) == 0
        ? 0
        : shares >> 4 * Integer.bitCount(carriers >> 6 - block) & 15;
  }

  /** With {@code exact}, a level moves towards the true coefficient and not always towards zero. */
  void embed(int mb, int payload, @Nullable DctCoefficients exact) {
    int capacity = capacity(mb);
    for (int block = 0, left = capacity; left > 0; block++) {
      int bits = share(mb, block, capacity);
      left -= bits;
      int value = payload >> left & (1 << bits) - 1;
      if (bits > 0 && isIntra(mb)) {
        replaceDcBits(mb, block, bits, value);
      } else if (bits > 0) {
        setParities(mb, block, bits, value, exact);
      }
    }
  }

  /** Scheme 1. The levels 0 and 255 do not exist, so a level beside them first moves inward. */
  private void replaceDcBits(int mb, int block, int bits, int value) {
    int level = Math.max(1 << bits, Math.min(255 - (1 << bits), mbs.level(mb, block, 0)));
    mbs.setLevel(mb, block, 0, level >> bits << bits | value);
  }

  /** Scheme 2, from the first AC coefficient on. */
  private void setParities(
      int mb, int block, int bits, int value, @Nullable DctCoefficients exact) {
    for (int position = 1; position <= bits; position++) {
      int level = mbs.level(mb, block, position);
      if (((level ^ value >> bits - position) & 1) != 0) {
        boolean down =
            exact == null || Math.abs(level) == MacroblockTable.MAX_LEVEL
                ? level >= 0
                : isNearerBelow(level, exact.get(mb, block, position), mbs.qp(mb));
        mbs.setLevel(mb, block, position, down ? level - 1 : level + 1);
      }
    }
    if (mbs.significance(mb, block) == 0) {
      mbs.setLevel(
          mb, block, bits + 1, exact != null && exact.get(mb, block, bits + 1) < 0 ? -1 : 1);
    }
  }

  /** The smaller magnitude has the shorter code, so it wins unless it is clearly further off. */
  private static boolean isNearerBelow(int level, float exact, int qp) {
    float between =
        (DctCoefficients.dequantize(level - 1, qp) + DctCoefficients.dequantize(level + 1, qp))
            / 2f;
    return exact < between + Integer.signum(level) * qp;
  }

  /** What a macroblock carries, or {@link #NO_PAYLOAD}. */
  int extract(int mb) {
    int capacity = capacity(mb);
    int payload = 0;
    for (int block = 0; block < MacroblockTable.BLOCKS && capacity > 0; block++) {
      int bits = share(mb, block, capacity);
      for (int i = 1; i <= bits; i++) {
        payload =
            payload << 1
                | (isIntra(mb) ? mbs.level(mb, block, 0) >> bits - i : mbs.level(mb, block, i)) & 1;
      }
    }
    return capacity == 0 ? NO_PAYLOAD : payload;
  }

  /**
   * Sets each pair of DC bits to "01", which halves their error, and returns the bits in all hosts.
   */
  public int resetAll() {
    int carried = 0;
    for (int mb = 0; mb < mbs.count(); mb++) {
      int capacity = capacity(mb);
      carried += capacity;
      for (int block = 0;
          block < MacroblockTable.BLOCKS && capacity > COLUMN_BITS && isIntra(mb);
          block++) {
        replaceDcBits(mb, block, 2, 1);
      }
    }
    return carried;
  }
}
