package io.mendcast.resilience.reversible;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Applies a {@link Hiding} to macroblocks. One whose levels would leave CAVLC's range stays as it
 * is, and says so with a QP that differs from its slice's: it has levels, so it has an mb_qp_delta.
 */
final class HostLevels {
  private final Hiding hiding;
  private final int[] levels = new int[256];

  HostLevels(Hiding hiding) {
    this.hiding = hiding;
  }

  /** The macroblock that {@code host} tells of. Half a picture away, it is in another packet. */
  static int guestOf(int host, int count) {
    return (host + count / 2) % count;
  }

  /** Returns whether the macroblock took the payload. */
  boolean embed(Macroblocks mbs, int mb, int sliceQp, BitSet payload) {
    if (mbs.type(mb) == MbType.PCM) {
      return false;
    }
    load(mbs, mb);
    boolean fits =
        hiding.embed(levels, payload)
            && Arrays.stream(levels).allMatch(level -> Math.abs(level) <= Levels.MAX_LEVEL);
    if (fits) {
      store(mbs, mb);
    }
    mbs.setQp(mb, fits ? sliceQp : sliceQp ^ 1);
    return fits;
  }

  Optional<BitSet> restore(Macroblocks mbs, int mb, int sliceQp) {
    boolean marked =
        MbType.isIntra(mbs.type(mb)) && mbs.type(mb) != MbType.PCM && mbs.qp(mb) == sliceQp;
    mbs.setQp(mb, sliceQp);
    if (!marked) {
      return Optional.empty();
    }
    load(mbs, mb);
    BitSet payload = hiding.extract(levels);
    store(mbs, mb);
    return Optional.of(payload);
  }

  private void load(Macroblocks mbs, int mb) {
    for (int i = 0; i < 256; i++) {
      levels[i] =
          isInDcBlock(mbs, mb, i)
              ? mbs.levels.level(mb, Blocks.LUMA_DC, i >> 4)
              : mbs.levels.level(mb, i >> 4, i & 15);
    }
  }

  private void store(Macroblocks mbs, int mb) {
    for (int i = 0; i < 256; i++) {
      if (isInDcBlock(mbs, mb, i)) {
        mbs.levels.setLevel(mb, Blocks.LUMA_DC, i >> 4, levels[i]);
      } else {
        mbs.levels.setLevel(mb, i >> 4, i & 15, levels[i]);
      }
    }
  }

  private static boolean isInDcBlock(Macroblocks mbs, int mb, int index) {
    return (index & 15) == 0 && mbs.type(mb) == MbType.I_16X16;
  }
}
