package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.entropy.ElementReader;
import io.mendcast.codec.h264.entropy.PcmSamples;
import io.mendcast.codec.h264.entropy.ResidualOrder;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.pixel.Vectors;

/** Reads slice data in Exp-Golomb codes and CAVLC (9.1, 9.2). */
public final class CavlcReader implements ElementReader {
  private static final int NO_RUN = -1;

  private final Macroblocks mbs;
  private final BlockReader blocks = new BlockReader();
  private BitReader in = BitReader.of(new byte[0]);
  private boolean intraSlice;
  private int limitMb;
  private int mb;

  /** The skipped macroblocks that are still to come, or none if a new mb_skip_run is due. */
  private int skipRun;

  public CavlcReader(Macroblocks mbs) {
    this.mbs = mbs;
  }

  @Override
  public void begin(BitReader data, SliceHeader header, int limit) {
    in = data;
    intraSlice = header.intra();
    limitMb = limit;
    skipRun = NO_RUN;
    blocks.hasLongPrefixes = !header.sps().isBaseline();
  }

  @Override
  public boolean enter(int next) {
    mb = next;
    if (skipRun == NO_RUN) {
      skipRun = intraSlice ? 0 : in.ue(limitMb - mb, "mb_skip_run");
    }
    return skipRun-- > 0;
  }

  @Override
  public int mbType() {
    return in.ue();
  }

  @Override
  public int subMbType() {
    return in.ue();
  }

  @Override
  public int reference(int list, int partition, int listLength) {
    return listLength == 2 ? 1 - in.read(1) : in.ue(listLength - 1, "ref_idx");
  }

  @Override
  public int vectorDifference(int list, int partition) {
    return Vectors.of(
        in.se(-MAX_DIFFERENCE, MAX_DIFFERENCE, "mvd"),
        in.se(-MAX_DIFFERENCE, MAX_DIFFERENCE, "mvd"));
  }

  @Override
  public boolean transform8x8() {
    return in.flag();
  }

  @Override
  public int intraMode(int predicted) {
    if (in.flag()) {
      return predicted;
    }
    int other = in.read(3);
    return other < predicted ? other : other + 1;
  }

  @Override
  public int chromaMode() {
    return in.ue(3, "intra_chroma_pred_mode");
  }

  @Override
  public int pattern(boolean intra) {
    return CodedBlockPattern.pattern(in.ue(47, "coded_block_pattern"), intra);
  }

  @Override
  public int qpDelta() {
    return in.se();
  }

  @Override
  public void residual(int pattern, boolean intra16x16) {
    for (int places = ResidualOrder.places(pattern, intra16x16);
        places != 0;
        places &= places - 1) {
      int block = ResidualOrder.firstBlock(places);
      mbs.levels.setSignificance(
          mb,
          block,
          blocks.read(
              in,
              BlockContext.of(mbs, mb, block),
              ResidualOrder.size(block, intra16x16),
              mbs.levels.values,
              Levels.start(mb, block)));
    }
  }

  @Override
  public void pcm(short[] samples, int start) {
    SyntaxException.checkRange(in.read(-in.position() & 7), 0, 0, "pcm_alignment_zero_bit");
    PcmSamples.read(in, samples, start);
  }

  @Override
  public boolean hasMore() {
    SyntaxException.checkRange(in.remaining(), 0, Integer.MAX_VALUE, "end of the slice");
    return skipRun > 0 || in.remaining() > 0;
  }

  @Override
  public int position() {
    return in.position();
  }

  @Override
  public int distrustedBits() {
    return 150;
  }
}
