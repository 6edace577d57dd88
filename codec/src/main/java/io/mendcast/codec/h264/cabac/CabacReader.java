package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.entropy.ElementReader;
import io.mendcast.codec.h264.entropy.MbCodes;
import io.mendcast.codec.h264.entropy.PcmSamples;
import io.mendcast.codec.h264.entropy.ResidualOrder;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.pixel.Vectors;

/** Reads slice data in CABAC: the binarizations of 9.3.2, with the contexts of 9.3.3.1. */
public final class CabacReader implements ElementReader {
  /** Encoders pad the last byte or two as they like. */
  private static final int MAX_PADDING_BITS = 16;

  private final Macroblocks mbs;
  private final ArithmeticDecoder in = new ArithmeticDecoder();
  private final ContextSelector contexts;
  private int firstIntraCode;
  private boolean bidirectional;
  private int firstMb;
  private int limitMb;
  private int mb;

  public CabacReader(Macroblocks mbs) {
    this.mbs = mbs;
    contexts = new ContextSelector(mbs);
  }

  @Override
  public void begin(BitReader data, SliceHeader header, int limit) {
    firstIntraCode = MbCodes.firstIntra(header);
    bidirectional = header.isBidirectional();
    firstMb = header.firstMb();
    limitMb = limit;
    ContextStates.initialize(in.states, header);
    data.skip(-data.position() & 7);
    in.start(data);
  }

  @Override
  public boolean enter(int next) {
    mb = next;
    contexts.enter(mb, mb == firstMb);
    return firstIntraCode > 0 && in.decision(contexts.skip(bidirectional)) != 0;
  }

  @Override
  public int mbType() {
    int code =
        firstIntraCode == 0
            ? intraType(contexts.intraSliceType(), ContextSelector.I_TYPE + 3, 1)
            : bidirectional ? typeInB() : typeInP();
    contexts.noteType(code, firstIntraCode, bidirectional);
    return code;
  }

  /** Table 9-36. In an I slice each bin has a context of its own, which {@code extra} counts. */
  private int intraType(int firstContext, int base, int extra) {
    if (in.decision(firstContext) == 0) {
      return MbCodes.I_NXN;
    }
    if (in.terminate()) {
      return MbCodes.I_PCM;
    }
    int code = 1 + 12 * in.decision(base);
    if (in.decision(base + 1) != 0) {
      code += 4 + 4 * in.decision(base + 1 + extra);
    }
    code += 2 * in.decision(base + 2 + extra);
    return code + in.decision(base + 2 + 2 * extra);
  }

  private int typeInP() {
    int base = ContextSelector.P_TYPE;
    if (in.decision(base) != 0) {
      return firstIntraCode
          + intraType(ContextSelector.P_INTRA_TYPE, ContextSelector.P_INTRA_TYPE + 1, 0);
    }
    return in.decision(base + 1) == 0 ? 3 * in.decision(base + 2) : 2 - in.decision(base + 3);
  }

  /** Table 9-37. */
  private int typeInB() {
    int base = ContextSelector.B_TYPE;
    if (in.decision(contexts.bidirectionalType()) == 0) {
      return MbCodes.B_DIRECT_16X16;
    }
    if (in.decision(base + 3) == 0) {
      return 1 + in.decision(base + 5);
    }
    int bins = append(in.decision(base + 4), base + 5, 3);
    return switch (bins) {
      case 13 ->
          firstIntraCode
              + intraType(ContextSelector.B_INTRA_TYPE, ContextSelector.B_INTRA_TYPE + 1, 0);
      case 14 -> 11;
      case 15 -> MbCodes.B_8X8;
      default -> bins < 8 ? bins + 3 : append(bins, base + 5, 1) - 4;
    };
  }

  private int append(int bins, int context, int count) {
    for (int i = 0; i < count; i++) {
      bins = bins << 1 | in.decision(context);
    }
    return bins;
  }

  /** Table 9-38. */
  @Override
  public int subMbType() {
    if (!bidirectional) {
      int base = ContextSelector.P_SUB_TYPE;
      return in.decision(base) != 0
          ? 0
          : in.decision(base + 1) == 0 ? 1 : 3 - in.decision(base + 2);
    }
    int base = ContextSelector.B_SUB_TYPE;
    if (in.decision(base) == 0) {
      return 0;
    }
    if (in.decision(base + 1) == 0) {
      return 1 + in.decision(base + 3);
    }
    if (in.decision(base + 2) == 0) {
      return 3 + append(0, base + 3, 2);
    }
    return in.decision(base + 3) != 0 ? 11 + in.decision(base + 3) : 7 + append(0, base + 3, 2);
  }

  @Override
  public int reference(int list, int partition, int listLength) {
    return SyntaxException.checkRange(
        unary(
            contexts.reference(list, partition),
            ContextSelector.REFERENCE + 4,
            ContextSelector.REFERENCE + 5,
            listLength),
        0,
        listLength - 1,
        "ref_idx");
  }

  /**
   * Counts ones up to {@code max}. After the first bin, contexts go up from {@code second} to
   * {@code last}.
   */
  private int unary(int first, int second, int last, int max) {
    int value = 0;
    for (int context = first; value < max && in.decision(context) != 0; value++) {
      context = Math.min(last, second + value);
    }
    return value;
  }

  @Override
  public int vectorDifference(int list, int partition) {
    int sums = contexts.neighbourDifferences(list, partition);
    int difference =
        Vectors.of(
            component(ContextSelector.MVD_X, Vectors.x(sums)),
            component(ContextSelector.MVD_Y, Vectors.y(sums)));
    contexts.noteDifference(list, partition, difference);
    return difference;
  }

  private int component(int base, int neighbourSum) {
    int magnitude =
        unary(base + ContextSelector.differenceClass(neighbourSum), base + 3, base + 6, 9);
    if (magnitude == 9) {
      magnitude = SyntaxException.checkRange(9 + in.expGolomb(3), 9, MAX_DIFFERENCE, "mvd");
    }
    return magnitude == 0 ? 0 : signed(magnitude);
  }

  private int signed(int magnitude) {
    int sign = -in.bypass();
    return (magnitude ^ sign) - sign;
  }

  @Override
  public boolean transform8x8() {
    boolean used = in.decision(contexts.transform8x8()) != 0;
    contexts.noteTransform8x8(used);
    return used;
  }

  @Override
  public int intraMode(int predicted) {
    if (in.decision(ContextSelector.PREDICTED_MODE) != 0) {
      return predicted;
    }
    int other = Integer.reverse(append(0, ContextSelector.OTHER_MODE, 3)) >>> 29;
    return other < predicted ? other : other + 1;
  }

  @Override
  public int chromaMode() {
    int mode =
        unary(
            contexts.chromaMode(),
            ContextSelector.CHROMA_MODE + 3,
            ContextSelector.CHROMA_MODE + 3,
            3);
    contexts.noteChromaMode(mode);
    return mode;
  }

  @Override
  public int pattern(boolean intra) {
    int pattern = 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      pattern |= in.decision(contexts.lumaPattern(quadrant, pattern)) << quadrant;
    }
    if (in.decision(contexts.chromaPattern(0)) != 0) {
      pattern |= 16 << in.decision(contexts.chromaPattern(1));
    }
    contexts.notePattern(pattern);
    return pattern;
  }

  @Override
  public int qpDelta() {
    int code =
        unary(contexts.qpDelta(), ContextSelector.QP_DELTA + 2, ContextSelector.QP_DELTA + 3, 53);
    contexts.noteQpDelta(code);
    return (code & 1) != 0 ? (code + 1) / 2 : -code / 2;
  }

  @Override
  public void residual(int pattern, boolean intra16x16) {
    boolean large = mbs.hasTransform8x8(mb);
    for (int quadrants = large ? pattern & 15 : 0; quadrants != 0; quadrants &= quadrants - 1) {
      int block = Blocks.firstOf(Integer.numberOfTrailingZeros(quadrants));
      mbs.levels.setSignificance8x8(mb, block, readBlock(BlockCategory.LUMA_8X8, block));
    }
    contexts.enterResidual(MbType.isIntra(mbs.type(mb)));
    for (int places = ResidualOrder.places(large ? pattern & ~15 : pattern, intra16x16);
        places != 0;
        places &= places - 1) {
      int block = ResidualOrder.firstBlock(places);
      BlockCategory category = BlockCategory.of(block, intra16x16);
      if (in.decision(contexts.codedBlock(category, block)) != 0) {
        mbs.levels.setSignificance(mb, block, (int) readBlock(category, block));
      }
    }
  }

  /** residual_block_cabac (7.3.5.3.3). Returns the significant positions. */
  private long readBlock(BlockCategory category, int block) {
    long significant = readSignificance(category);
    short[] values = mbs.levels.values;
    int start = Levels.start(mb, block);
    int state = 0;
    for (long rest = significant; rest != 0; ) {
      int position = 63 - Long.numberOfLeadingZeros(rest);
      rest ^= 1L << position;
      int magnitude =
          in.decision(category.firstBinContext(state)) == 0
              ? 1
              : readLargerMagnitude(category.laterBinContext(state));
      values[start + category.offsets[position]] = (short) signed(magnitude);
      state = BlockCategory.nextLevelState(state, magnitude);
    }
    return significant;
  }

  private long readSignificance(BlockCategory category) {
    int[] significantContexts = category.significantContexts;
    long significant = 0;
    for (int position = category.firstPosition; position < significantContexts.length; position++) {
      if (in.decision(significantContexts[position]) != 0) {
        significant |= 1L << position;
        if (in.decision(category.lastContexts[position]) != 0) {
          return significant;
        }
      }
    }
    return significant | 1L << category.lastPosition;
  }

  private int readLargerMagnitude(int context) {
    int magnitude = 2;
    while (magnitude < 15 && in.decision(context) != 0) {
      magnitude++;
    }
    return magnitude < 15 ? magnitude : 15 + in.expGolomb(0);
  }

  @Override
  public void pcm(short[] samples, int start) {
    BitReader data = in.stop();
    data.skip(-data.position() & 7);
    PcmSamples.read(data, samples, start);
    in.start(data);
  }

  /** The engine reads rbsp_stop_one_bit too. A slice that ends just where it must is believed. */
  @Override
  public boolean hasMore() {
    boolean ends = in.terminate();
    SyntaxException.checkRange(
        in.remaining(),
        -MAX_PADDING_BITS,
        ends && mb + 1 < limitMb ? MAX_PADDING_BITS : Integer.MAX_VALUE,
        "end of the slice");
    return !ends;
  }

  @Override
  public int position() {
    return in.position();
  }

  /** Any bins are a legal code, so only their meaning gives damage away. */
  @Override
  public int distrustedBits() {
    return 3000;
  }
}
