package io.mendcast.resilience.watermark;

import io.mendcast.codec.h263.syntax.MacroblockTable;
import java.util.List;

/**
 * The paper's pos for each kind of block: counting the zigzag scan from 1, coefficients from there
 * on are zero.
 *
 * @param positions for intra luma, inter luma, intra chroma and inter chroma
 */
public record CutOffs(List<Integer> positions) {
  public static final int KINDS = 4;

  /** Leaves room for what {@code resync} embeds. */
  public static final int LOWEST = 7;

  /** Cuts nothing. */
  public static final int HIGHEST = 65;

  public static final CutOffs PAPER = new CutOffs(List.of(44, 29, 29, 16));

  static int kind(MacroblockTable mbs, int mb, int block) {
    return (block < 4 ? 0 : 2) + (mbs.mode(mb) == MacroblockTable.Mode.INTRA ? 0 : 1);
  }

  void force(MacroblockTable mbs) {
    for (int mb = 0; mb < mbs.count(); mb++) {
      for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
        mbs.retain(mb, block, allowed(mbs, mb, block));
      }
    }
  }

  /** Whether a macroblock bears the watermark. */
  public boolean holdIn(MacroblockTable mbs, int mb) {
    for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
      if ((mbs.significance(mb, block) & ~allowed(mbs, mb, block)) != 0) {
        return false;
      }
    }
    return true;
  }

  private long allowed(MacroblockTable mbs, int mb, int block) {
    return -1L >>> Math.max(0, HIGHEST - positions.get(kind(mbs, mb, block)));
  }
}
