package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.entropy.ElementWriter;
import io.mendcast.codec.h264.entropy.MbCodes;
import io.mendcast.codec.h264.entropy.PcmSamples;
import io.mendcast.codec.h264.entropy.ResidualOrder;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.pixel.Vectors;

/** Writes I and P slices in CABAC. It mirrors {@link CabacReader}. */
public final class CabacWriter implements ElementWriter {
  private final Macroblocks mbs;
  private final BitWriter bits;
  private final ArithmeticEncoder out;
  private final ContextSelector contexts;
  private int firstIntraCode;
  private int firstMb;
  private int mb;

  public CabacWriter(Macroblocks mbs, BitWriter bits) {
    this.mbs = mbs;
    this.bits = bits;
    out = new ArithmeticEncoder(bits);
    contexts = new ContextSelector(mbs);
  }

  /** Prices that follow this writer's contexts. */
  public CabacCosts newCosts() {
    return new CabacCosts(out.states, contexts);
  }

  @Override
  public void begin(SliceHeader header) {
    firstIntraCode = MbCodes.firstIntra(header);
    firstMb = header.firstMb();
    int padding = -bits.position() & 7;
    bits.write(padding, (1 << padding) - 1);
    ContextStates.initialize(out.states, header);
    out.start();
  }

  @Override
  public void enter(int next, boolean skipped) {
    mb = next;
    out.mark();
    contexts.enter(mb, mb == firstMb);
    if (mb > firstMb) {
      out.proceed();
    }
    if (firstIntraCode > 0) {
      out.decision(contexts.skip(false), skipped ? 1 : 0);
    }
  }

  @Override
  public void undo() {
    out.reset();
  }

  @Override
  public boolean hasRef0Type() {
    return false;
  }

  @Override
  public void mbType(int code) {
    int base = ContextSelector.P_TYPE;
    if (firstIntraCode == 0) {
      intraType(code, contexts.intraSliceType(), ContextSelector.I_TYPE + 3, 1);
    } else if (code >= firstIntraCode) {
      out.decision(base, 1);
      intraType(
          code - firstIntraCode, ContextSelector.P_INTRA_TYPE, ContextSelector.P_INTRA_TYPE + 1, 0);
    } else {
      int halves = (code ^ code >> 1) & 1;
      out.decision(base, 0);
      out.decision(base + 1, halves);
      out.decision(base + 2 + halves, code & 1);
    }
    contexts.noteType(code, firstIntraCode, false);
  }

  private void intraType(int code, int firstContext, int base, int extra) {
    out.decision(firstContext, Integer.signum(code));
    if (code == MbCodes.I_PCM) {
      out.terminate();
    } else if (code != MbCodes.I_NXN) {
      int pattern = MbCodes.intra16x16Pattern(code);
      out.proceed();
      out.decision(base, pattern & 1);
      unary(pattern >> 4, base + 1, base + 1 + extra, base + 1 + extra, 2);
      out.decision(base + 2 + extra, code - 1 >> 1 & 1);
      out.decision(base + 2 + 2 * extra, code - 1 & 1);
    }
  }

  @Override
  public void subMbType(int code) {
    int base = ContextSelector.P_SUB_TYPE;
    out.decision(base, code == 0 ? 1 : 0);
    if (code > 0) {
      out.decision(base + 1, code >> 1);
    }
    if (code > 1) {
      out.decision(base + 2, 3 - code);
    }
  }

  @Override
  public void reference(int partition, int reference, int listLength) {
    unary(
        reference,
        contexts.reference(0, partition),
        ContextSelector.REFERENCE + 4,
        ContextSelector.REFERENCE + 5,
        Integer.MAX_VALUE);
  }

  private void unary(int value, int first, int second, int last, int max) {
    for (int i = 0, context = first; i <= value && i < max; i++) {
      out.decision(context, i - value >>> 31);
      context = Math.min(last, second + i);
    }
  }

  @Override
  public void vectorDifference(int partition, int difference) {
    int sums = contexts.neighbourDifferences(0, partition);
    component(Vectors.x(difference), ContextSelector.MVD_X, Vectors.x(sums));
    component(Vectors.y(difference), ContextSelector.MVD_Y, Vectors.y(sums));
    contexts.noteDifference(0, partition, difference);
  }

  private void component(int value, int base, int neighbourSum) {
    int magnitude = Math.abs(value);
    unary(magnitude, base + ContextSelector.differenceClass(neighbourSum), base + 3, base + 6, 9);
    if (magnitude >= 9) {
      out.expGolomb(3, magnitude - 9);
    }
    if (magnitude > 0) {
      out.bypass(1, value >>> 31);
    }
  }

  @Override
  public void transform8x8(boolean used) {
    out.decision(contexts.transform8x8(), used ? 1 : 0);
    contexts.noteTransform8x8(used);
  }

  @Override
  public void intraMode(int mode, int predicted) {
    out.decision(ContextSelector.PREDICTED_MODE, mode == predicted ? 1 : 0);
    for (int i = 0; mode != predicted && i < 3; i++) {
      out.decision(ContextSelector.OTHER_MODE, (mode < predicted ? mode : mode - 1) >> i & 1);
    }
  }

  @Override
  public void chromaMode(int mode) {
    unary(
        mode,
        contexts.chromaMode(),
        ContextSelector.CHROMA_MODE + 3,
        ContextSelector.CHROMA_MODE + 3,
        3);
    contexts.noteChromaMode(mode);
  }

  @Override
  public void pattern(int pattern, boolean intra) {
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      out.decision(contexts.lumaPattern(quadrant, pattern), pattern >> quadrant & 1);
    }
    unary(pattern >> 4, contexts.chromaPattern(0), contexts.chromaPattern(1), Integer.MAX_VALUE, 2);
    contexts.notePattern(pattern);
  }

  @Override
  public void qpDelta(int delta) {
    unary(
        delta > 0 ? 2 * delta - 1 : -2 * delta,
        contexts.qpDelta(),
        ContextSelector.QP_DELTA + 2,
        ContextSelector.QP_DELTA + 3,
        Integer.MAX_VALUE);
    contexts.noteQpDelta(delta);
  }

  @Override
  public void residual(int pattern, boolean intra16x16) {
    boolean large = mbs.hasTransform8x8(mb);
    for (int quadrants = large ? pattern & 15 : 0; quadrants != 0; quadrants &= quadrants - 1) {
      int block = Blocks.firstOf(Integer.numberOfTrailingZeros(quadrants));
      writeBlock(BlockCategory.LUMA_8X8, block, mbs.levels.significance8x8(mb, block));
    }
    contexts.enterResidual(MbType.isIntra(mbs.type(mb)));
    for (int places = ResidualOrder.places(large ? pattern & ~15 : pattern, intra16x16);
        places != 0;
        places &= places - 1) {
      int block = ResidualOrder.firstBlock(places);
      BlockCategory category = BlockCategory.of(block, intra16x16);
      int significant = mbs.levels.significance(mb, block);
      out.decision(contexts.codedBlock(category, block), -significant >>> 31);
      if (significant != 0) {
        writeBlock(category, block, significant);
      }
    }
  }

  private void writeBlock(BlockCategory category, int block, long significant) {
    int last = 63 - Long.numberOfLeadingZeros(significant);
    for (int position = category.firstPosition;
        position <= Math.min(last, category.lastPosition - 1);
        position++) {
      int bin = (int) (significant >>> position) & 1;
      out.decision(category.significantContexts[position], bin);
      if (bin != 0) {
        out.decision(category.lastContexts[position], last - position - 1 >>> 31);
      }
    }
    int start = Levels.start(mb, block);
    int state = 0;
    for (long rest = significant; rest != 0; ) {
      int position = 63 - Long.numberOfLeadingZeros(rest);
      rest ^= 1L << position;
      int level = mbs.levels.values[start + category.offsets[position]];
      int magnitude = Math.abs(level);
      out.decision(category.firstBinContext(state), 1 - magnitude >>> 31);
      if (magnitude > 1) {
        writeLargerMagnitude(category.laterBinContext(state), magnitude);
      }
      out.bypass(1, level >>> 31);
      state = BlockCategory.nextLevelState(state, magnitude);
    }
  }

  private void writeLargerMagnitude(int context, int magnitude) {
    unary(magnitude - 2, context, context, context, 13);
    if (magnitude >= 15) {
      out.expGolomb(0, magnitude - 15);
    }
  }

  @Override
  public void pcm(short[] samples, int start) {
    bits.flag(true);
    PcmSamples.write(bits, samples, start);
    out.start();
  }

  @Override
  public int position() {
    return out.position();
  }

  /** The flush, and escapes that the bytes still held might need. */
  @Override
  public int closingBits() {
    return 8 + (out.position() - bits.position()) / 2;
  }

  @Override
  public void finish() {
    out.terminate();
  }
}
