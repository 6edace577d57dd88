package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Partitions;

/** Reads slice_data (7.3.4) into the model, and keeps what it can of a damaged slice. */
public final class SliceDataReader {
  /**
   * A flipped bit shows only once it has led to an illegal code. Macroblocks that end less than
   * this far before that place are more likely wrong than right.
   */
  private static final int DISTRUSTED_BITS = 150;

  private final Macroblocks mbs;
  private final MacroblockReader macroblocks;
  private final int[] endPositions;
  private int next;
  private boolean whole;

  public SliceDataReader(Macroblocks mbs) {
    this.mbs = mbs;
    macroblocks = new MacroblockReader(mbs);
    endPositions = new int[mbs.count()];
  }

  /**
   * Reads the macroblocks of a slice. Vectors are left as differences.
   *
   * @param limitMb where the next slice is known to start
   * @param cutShort whether the slice lost its tail, so that running out of bits is no surprise
   * @return the first macroblock after those that were kept
   */
  public int read(BitReader in, SliceHeader header, int limitMb, boolean cutShort) {
    next = header.firstMb();
    whole = false;
    try {
      readMacroblocks(in, header, limitMb);
      whole = true;
      return next;
    } catch (SyntaxException damage) {
      int trustedPosition =
          in.position() - (cutShort && in.remaining() < Integer.SIZE ? 0 : DISTRUSTED_BITS);
      int end = next;
      while (end > header.firstMb() && endPositions[end - 1] > trustedPosition) {
        end--;
      }
      mbs.markMissing(end, Math.min(next + 1, limitMb));
      return end;
    }
  }

  /** Whether the last slice had no error. */
  public boolean wasWhole() {
    return whole;
  }

  private void readMacroblocks(BitReader in, SliceHeader header, int limitMb) {
    int qp = header.qp();
    do {
      int skipped = header.intra() ? 0 : in.ue(limitMb - next, "mb_skip_run");
      for (int i = 0; i < skipped; i++) {
        mbs.begin(next, header.firstMb(), qp);
        mbs.setType(next, MbType.SKIP);
        mbs.motion.setReference(next, Partitions.WHOLE, 0);
        finishMacroblock(in);
      }
      if (skipped > 0 && in.remaining() == 0) {
        return;
      }
      SyntaxException.checkRange(next, 0, limitMb - 1, "end of the slice");
      mbs.begin(next, header.firstMb(), qp);
      macroblocks.read(in, header, next);
      qp = mbs.qp(next);
      finishMacroblock(in);
    } while (in.remaining() > 0);
  }

  private void finishMacroblock(BitReader in) {
    if (in.remaining() < 0) {
      throw new SyntaxException("end of the slice");
    }
    endPositions[next++] = in.position();
  }
}
