package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Motion;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.pixel.Vectors;

/** Writes macroblock_layer (7.3.5) from the model. */
final class MacroblockWriter {
  private static final int FIRST_INTRA_TYPE = 5;
  private static final int P_8X8_REF0 = 4;
  private static final int I_PCM = 25;

  private final Macroblocks mbs;
  private final BitWriter out;

  MacroblockWriter(Macroblocks mbs, BitWriter out) {
    this.mbs = mbs;
    this.out = out;
  }

  /** Writes a macroblock that is not skipped, and returns the QP that holds after it. */
  int write(SliceHeader header, int mb, int previousQp) {
    int type = mbs.type(mb);
    int intraBase = header.intra() ? 0 : FIRST_INTRA_TYPE;
    int pattern = mbs.levels.pattern(mb);
    boolean intra16x16 = type == MbType.I_16X16;
    if (type == MbType.PCM) {
      writePcm(mb, intraBase);
      return previousQp;
    } else if (intra16x16) {
      pattern |= (pattern & 15) != 0 ? 15 : 0;
      out.ue(intraBase + 1 + mbs.lumaMode(mb, 0) + 4 * (pattern >> 4) + 12 * (pattern & 1));
      out.ue(mbs.chromaMode(mb));
    } else {
      if (type == MbType.I_4X4) {
        writeIntra4x4(mb, intraBase, header.pps().constrainedIntra());
      } else {
        writeInter(mb, type, header.references());
      }
      out.ue(CodedBlockPattern.code(pattern, type == MbType.I_4X4));
      if (pattern == 0) {
        return previousQp;
      }
    }
    out.se((mbs.qp(mb) - previousQp + 78) % 52 - 26);
    writeResidual(mb, pattern, intra16x16);
    return mbs.qp(mb);
  }

  private void writeResidual(int mb, int pattern, boolean intra16x16) {
    for (int places = CodedBlockPattern.places(pattern, intra16x16);
        places != 0;
        places &= places - 1) {
      int block = CodedBlockPattern.firstBlock(places);
      BlockWriter.write(
          out,
          BlockContext.of(mbs, mb, block),
          CodedBlockPattern.size(block, intra16x16),
          mbs.levels.values,
          Levels.start(mb, block),
          mbs.levels.significance(mb, block));
    }
  }

  private void writePcm(int mb, int intraBase) {
    out.ue(intraBase + I_PCM);
    out.align();
    for (int i = 0; i < 384; i++) {
      out.write(8, mbs.levels.values[Levels.start(mb, 0) + i]);
    }
  }

  private void writeIntra4x4(int mb, int intraBase, boolean constrained) {
    out.ue(intraBase);
    int usable = mbs.intraNeighbours(mb, constrained);
    for (int index = 0; index < 16; index++) {
      int block = Blocks.reorder(index);
      int predicted = mbs.predictedLumaMode(mb, block, usable);
      int mode = mbs.lumaMode(mb, block);
      if (mode == predicted) {
        out.flag(true);
      } else {
        out.write(4, mode < predicted ? mode : mode - 1);
      }
    }
    out.ue(mbs.chromaMode(mb));
  }

  private void writeInter(int mb, int type, int references) {
    Motion motion = mbs.motion;
    boolean impliesFirstReference =
        type == MbType.P_8X8
            && references > 1
            && (motion.reference(mb, 0)
                    | motion.reference(mb, 2)
                    | motion.reference(mb, 8)
                    | motion.reference(mb, 10))
                == 0;
    out.ue(impliesFirstReference ? P_8X8_REF0 : type);
    for (int quadrant = 0; type == MbType.P_8X8 && quadrant < 4; quadrant++) {
      out.ue(motion.subType(mb, quadrant));
    }
    for (int index = 0;
        references > 1 && !impliesFirstReference && index < Partitions.count(type);
        index++) {
      int reference = motion.reference(mb, Partitions.firstBlock(Partitions.part(type, index)));
      if (references == 2) {
        out.flag(reference == 0);
      } else {
        out.ue(reference);
      }
    }
    for (int index = 0, count = mbs.codedVectors(mb); index < count; index++) {
      out.se(Vectors.x(motion.difference(mb, index)));
      out.se(Vectors.y(motion.difference(mb, index)));
    }
  }
}
