package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.entropy.ElementWriter;
import io.mendcast.codec.h264.entropy.PcmSamples;
import io.mendcast.codec.h264.entropy.ResidualOrder;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.pixel.Vectors;

/** Writes slice data in Exp-Golomb codes and CAVLC (9.1, 9.2). */
public final class CavlcWriter implements ElementWriter {
  private final Macroblocks mbs;
  private final BitWriter out;
  private boolean intraSlice;
  private int mb;
  private int skipRun;
  private int positionBefore;
  private int skipRunBefore;

  public CavlcWriter(Macroblocks mbs, BitWriter out) {
    this.mbs = mbs;
    this.out = out;
  }

  @Override
  public void begin(SliceHeader header) {
    intraSlice = header.intra();
    skipRun = 0;
  }

  @Override
  public void enter(int next, boolean skipped) {
    mb = next;
    positionBefore = out.position();
    skipRunBefore = skipRun;
    if (!skipped && !intraSlice) {
      out.ue(skipRun);
    }
    skipRun = skipped ? skipRun + 1 : 0;
  }

  @Override
  public void undo() {
    out.rewind(positionBefore);
    skipRun = skipRunBefore;
  }

  @Override
  public boolean hasRef0Type() {
    return true;
  }

  @Override
  public void mbType(int code) {
    out.ue(code);
  }

  @Override
  public void subMbType(int code) {
    out.ue(code);
  }

  @Override
  public void reference(int partition, int reference, int listLength) {
    if (listLength == 2) {
      out.flag(reference == 0);
    } else {
      out.ue(reference);
    }
  }

  @Override
  public void vectorDifference(int partition, int difference) {
    out.se(Vectors.x(difference));
    out.se(Vectors.y(difference));
  }

  @Override
  public void transform8x8(boolean used) {
    out.flag(used);
  }

  @Override
  public void intraMode(int mode, int predicted) {
    if (mode == predicted) {
      out.flag(true);
    } else {
      out.write(4, mode < predicted ? mode : mode - 1);
    }
  }

  @Override
  public void chromaMode(int mode) {
    out.ue(mode);
  }

  @Override
  public void pattern(int pattern, boolean intra) {
    out.ue(CodedBlockPattern.code(pattern, intra));
  }

  @Override
  public void qpDelta(int delta) {
    out.se(delta);
  }

  @Override
  public void residual(int pattern, boolean intra16x16) {
    for (int places = ResidualOrder.places(pattern, intra16x16);
        places != 0;
        places &= places - 1) {
      int block = ResidualOrder.firstBlock(places);
      BlockWriter.write(
          out,
          BlockContext.of(mbs, mb, block),
          ResidualOrder.size(block, intra16x16),
          mbs.levels.values,
          Levels.start(mb, block),
          mbs.levels.significance(mb, block));
    }
  }

  @Override
  public void pcm(short[] samples, int start) {
    PcmSamples.write(out, samples, start);
  }

  @Override
  public int position() {
    return out.position();
  }

  @Override
  public int closingBits() {
    return skipRun > 0 ? BitWriter.ueBits(skipRun) : 0;
  }

  @Override
  public void finish() {
    if (skipRun > 0) {
      out.ue(skipRun);
    }
  }
}
