package io.mendcast.codec.h264.slice;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.cabac.CabacReader;
import io.mendcast.codec.h264.cavlc.CavlcReader;
import io.mendcast.codec.h264.entropy.ElementReader;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Macroblocks;
import org.jspecify.annotations.Nullable;

/** Reads slice_data (7.3.4) into the model, and keeps what it can of a damaged slice. */
public final class SliceDataReader {
  private final Macroblocks mbs;
  private final ElementReader cavlc;
  private final int[] endPositions;
  private @Nullable ElementReader cabac;
  private int next;
  private boolean whole;

  public SliceDataReader(Macroblocks mbs) {
    this.mbs = mbs;
    cavlc = new CavlcReader(mbs);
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
    ElementReader elements = header.pps().tools().cabac() ? cabac() : cavlc;
    next = header.firstMb();
    whole = false;
    int sizeBits = in.position() + in.remaining();
    try {
      elements.begin(in, header, limitMb);
      readMacroblocks(elements, header, limitMb);
      whole = true;
      return next;
    } catch (SyntaxException damage) {
      boolean ranOut = cutShort && sizeBits - elements.position() < Integer.SIZE;
      int trustedPosition =
          ranOut
              ? Math.min(sizeBits, elements.position())
              : elements.position() - elements.distrustedBits();
      int end = next;
      while (end > header.firstMb() && endPositions[end - 1] > trustedPosition) {
        end--;
      }
      mbs.markMissing(end, Math.min(next + 1, limitMb));
      return end;
    }
  }

  private ElementReader cabac() {
    cabac = cabac != null ? cabac : new CabacReader(mbs);
    return cabac;
  }

  /** Whether the last slice had no error. */
  public boolean wasWhole() {
    return whole;
  }

  private void readMacroblocks(ElementReader elements, SliceHeader header, int limitMb) {
    MacroblockReader macroblocks = new MacroblockReader(mbs, elements, header);
    int qp = header.qp();
    for (boolean more = true; more; ) {
      SyntaxException.checkRange(next, 0, limitMb - 1, "end of the slice");
      mbs.begin(next, header.firstMb(), qp);
      macroblocks.read(next);
      qp = mbs.qp(next);
      more = elements.hasMore();
      endPositions[next++] = elements.position();
    }
  }
}
