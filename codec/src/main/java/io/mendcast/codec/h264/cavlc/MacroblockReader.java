package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.IntraModes;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.pixel.Vectors;

/** Reads macroblock_layer (7.3.5) into the model, and rejects what no encoder could have sent. */
final class MacroblockReader {
  private static final int FIRST_INTRA_TYPE = 5;
  private static final int P_8X8_REF0 = 4;
  private static final int I_PCM = 25;

  /** Twice the horizontal vector range of every level, in quarter samples. */
  private static final int MAX_DIFFERENCE = 16383;

  private final Macroblocks mbs;
  private final BlockReader blocks = new BlockReader();

  MacroblockReader(Macroblocks mbs) {
    this.mbs = mbs;
  }

  /** Reads a macroblock that has been begun with the QP of the one before. */
  void read(BitReader in, SliceHeader header, int mb) {
    int code =
        SyntaxException.checkRange(
            in.ue() + (header.intra() ? FIRST_INTRA_TYPE : 0),
            0,
            FIRST_INTRA_TYPE + I_PCM,
            "mb_type");
    if (code == FIRST_INTRA_TYPE + I_PCM) {
      readPcm(in, mb);
      return;
    }
    int pattern =
        code < FIRST_INTRA_TYPE
            ? readInter(in, mb, code, header.references())
            : readIntra(in, mb, code - FIRST_INTRA_TYPE, header.pps().constrainedIntra());
    boolean intra16x16 = code > FIRST_INTRA_TYPE;
    if (pattern != 0 || intra16x16) {
      mbs.setQp(mb, (mbs.qp(mb) + in.se(-26, 25, "mb_qp_delta") + 52) % 52);
      readResidual(in, mb, pattern, intra16x16);
    }
  }

  private void readResidual(BitReader in, int mb, int pattern, boolean intra16x16) {
    for (int places = CodedBlockPattern.places(pattern, intra16x16);
        places != 0;
        places &= places - 1) {
      int block = CodedBlockPattern.firstBlock(places);
      mbs.levels.setSignificance(
          mb,
          block,
          blocks.read(
              in,
              BlockContext.of(mbs, mb, block),
              CodedBlockPattern.size(block, intra16x16),
              mbs.levels.values,
              Levels.start(mb, block)));
    }
  }

  private void readPcm(BitReader in, int mb) {
    SyntaxException.checkRange(in.read(-in.position() & 7), 0, 0, "pcm_alignment_zero_bit");
    mbs.setType(mb, MbType.PCM);
    for (int i = 0; i < 384; i++) {
      mbs.levels.values[Levels.start(mb, 0) + i] = (short) in.read(8);
    }
    mbs.levels.markPcm(mb);
  }

  private int readInter(BitReader in, int mb, int code, int references) {
    int type = Math.min(code, MbType.P_8X8);
    mbs.setType(mb, type);
    if (type == MbType.P_8X8) {
      int subTypes = 0;
      for (int quadrant = 0; quadrant < 4; quadrant++) {
        subTypes |= in.ue(3, "sub_mb_type") << 2 * quadrant;
      }
      mbs.motion.setSubTypes(mb, subTypes);
    }
    for (int index = 0; index < Partitions.count(type); index++) {
      mbs.motion.setReference(
          mb, Partitions.part(type, index), code == P_8X8_REF0 ? 0 : readReference(in, references));
    }
    for (int index = 0, count = mbs.codedVectors(mb); index < count; index++) {
      mbs.motion.setDifference(
          mb,
          index,
          Vectors.of(
              in.se(-MAX_DIFFERENCE, MAX_DIFFERENCE, "mvd_l0"),
              in.se(-MAX_DIFFERENCE, MAX_DIFFERENCE, "mvd_l0")));
    }
    return readPattern(in, false);
  }

  private static int readReference(BitReader in, int references) {
    return references == 1
        ? 0
        : references == 2 ? 1 - in.read(1) : in.ue(references - 1, "ref_idx_l0");
  }

  private static int readPattern(BitReader in, boolean intra) {
    return CodedBlockPattern.pattern(in.ue(47, "coded_block_pattern"), intra);
  }

  private int readIntra(BitReader in, int mb, int code, boolean constrained) {
    int usable = mbs.intraNeighbours(mb, constrained);
    mbs.setType(mb, code == 0 ? MbType.I_4X4 : MbType.I_16X16);
    if (code == 0) {
      readModes4x4(in, mb, usable);
    } else {
      mbs.setLumaMode(mb, 0, checkMode((code - 1) & 3, IntraModes.luma16x16(usable)));
    }
    mbs.setChromaMode(mb, checkMode(in.ue(3, "intra_chroma_pred_mode"), IntraModes.chroma(usable)));
    return code == 0 ? readPattern(in, true) : (code - 1) / 4 % 3 << 4 | (code > 12 ? 15 : 0);
  }

  private void readModes4x4(BitReader in, int mb, int usable) {
    for (int index = 0; index < 16; index++) {
      int block = Blocks.reorder(index);
      int mode = mbs.predictedLumaMode(mb, block, usable);
      if (!in.flag()) {
        int other = in.read(3);
        mode = other < mode ? other : other + 1;
      }
      mbs.setLumaMode(
          mb,
          block,
          checkMode(mode, IntraModes.luma4x4(IntraModes.blockNeighbours(block, usable))));
    }
  }

  private static int checkMode(int mode, int allowed) {
    if ((allowed >> mode & 1) == 0) {
      throw new SyntaxException("intra prediction from outside the slice");
    }
    return mode;
  }
}
