package io.mendcast.codec.h264.slice;

import io.mendcast.codec.h264.entropy.ElementWriter;
import io.mendcast.codec.h264.entropy.MbCodes;
import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Motion;
import io.mendcast.codec.h264.model.Partitions;

/** Writes macroblock_layer (7.3.5) of an I or P slice from the model. */
final class MacroblockWriter {
  private final Macroblocks mbs;
  private final ElementWriter out;

  MacroblockWriter(Macroblocks mbs, ElementWriter out) {
    this.mbs = mbs;
    this.out = out;
  }

  /** Writes a macroblock that is not skipped, and returns the QP that holds after it. */
  int write(SliceHeader header, int mb, int previousQp) {
    int type = mbs.type(mb);
    int intraBase = MbCodes.firstIntra(header);
    int pattern = mbs.levels.pattern(mb);
    boolean intra16x16 = type == MbType.I_16X16;
    if (type == MbType.PCM) {
      out.mbType(intraBase + MbCodes.I_PCM);
      out.pcm(mbs.levels.values, Levels.start(mb, 0));
      return previousQp;
    } else if (intra16x16) {
      pattern |= (pattern & 15) != 0 ? 15 : 0;
      out.mbType(intraBase + 1 + mbs.lumaMode(mb, 0) + 4 * (pattern >> 4) + 12 * (pattern & 1));
      out.chromaMode(mbs.chromaMode(mb));
    } else if (type == MbType.I_NXN) {
      out.mbType(intraBase + MbCodes.I_NXN);
      writeIntraModes(mb, header.pps());
      out.pattern(pattern, true);
    } else {
      writeMotion(mb, type, header.references());
      out.pattern(pattern, false);
      if (header.pps().tools().transform8x8()
          && (pattern & 15) != 0
          && !(type == MbType.P_8X8 && mbs.motion.hasSubPartitions(mb))) {
        out.transform8x8(mbs.hasTransform8x8(mb));
      }
    }
    if (pattern == 0 && !intra16x16) {
      return previousQp;
    }
    out.qpDelta((mbs.qp(mb) - previousQp + 78) % 52 - 26);
    out.residual(pattern, intra16x16);
    return mbs.qp(mb);
  }

  private void writeIntraModes(int mb, Pps pps) {
    boolean large = mbs.hasTransform8x8(mb);
    if (pps.tools().transform8x8()) {
      out.transform8x8(large);
    }
    int usable = mbs.intraNeighbours(mb, pps.constrainedIntra());
    for (int index = 0; index < 16; index += large ? 4 : 1) {
      int block = Blocks.reorder(index);
      out.intraMode(mbs.lumaMode(mb, block), mbs.predictedLumaMode(mb, block, usable));
    }
    out.chromaMode(mbs.chromaMode(mb));
  }

  private void writeMotion(int mb, int type, int references) {
    Motion motion = mbs.motion;
    boolean impliesFirstReference =
        type == MbType.P_8X8
            && references > 1
            && out.hasRef0Type()
            && (motion.reference(mb, 0)
                    | motion.reference(mb, 2)
                    | motion.reference(mb, 8)
                    | motion.reference(mb, 10))
                == 0;
    out.mbType(impliesFirstReference ? MbCodes.P_8X8_REF0 : type);
    for (int quadrant = 0; type == MbType.P_8X8 && quadrant < 4; quadrant++) {
      out.subMbType(motion.subType(mb, quadrant));
    }
    for (int index = 0;
        references > 1 && !impliesFirstReference && index < Partitions.count(type);
        index++) {
      int part = Partitions.part(type, index);
      out.reference(part, motion.reference(mb, Partitions.firstBlock(part)), references);
    }
    for (int index = 0, coded = 0; index < Partitions.count(type); index++) {
      int subType = mbs.subType(mb, index);
      for (int sub = 0; sub < Partitions.count(subType); sub++) {
        out.vectorDifference(
            Partitions.split(Partitions.part(type, index), subType, sub),
            motion.difference(mb, coded++));
      }
    }
  }
}
