package io.mendcast.codec.h264.slice;

import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h264.entropy.ElementReader;
import io.mendcast.codec.h264.entropy.MbCodes;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.IntraModes;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Motion;
import io.mendcast.codec.h264.model.Partitions;

/** Reads macroblock_layer (7.3.5) into the model, and rejects what no encoder could have sent. */
final class MacroblockReader {
  private static final int ALL_QUADRANTS = 15;

  /**
   * Table 7-14 from mb_type 4 on, for each two: the lists of the first part, and in the next digit
   * of the second.
   */
  private static final int[] B_HALVES_LISTS = {
    0x11, 0x22, 0x21, 0x12, 0x31, 0x32, 0x13, 0x23, 0x33
  };

  /** Table 7-18: a bit for each list, or none for direct mode; and the shape. */
  private static final int[] B_SUB_LISTS = {0, 1, 2, 3, 1, 1, 2, 2, 3, 3, 1, 2, 3};

  private static final int[] B_SUB_SHAPES = {0, 0, 0, 0, 1, 2, 1, 2, 1, 2, 3, 3, 3};

  private final Macroblocks mbs;
  private final ElementReader in;
  private final SliceHeader header;
  private final int firstIntraCode;
  private final boolean bidirectional;
  private final boolean allows8x8;

  MacroblockReader(Macroblocks mbs, ElementReader in, SliceHeader header) {
    this.mbs = mbs;
    this.in = in;
    this.header = header;
    firstIntraCode = MbCodes.firstIntra(header);
    bidirectional = header.isBidirectional();
    allows8x8 = header.pps().tools().transform8x8();
  }

  /** Reads a macroblock that has been begun with the QP of the one before. */
  void read(int mb) {
    if (in.enter(mb)) {
      mbs.setType(mb, MbType.SKIP);
      mbs.motion.setReference(mb, Partitions.WHOLE, 0);
      if (bidirectional) {
        markDirect(mb);
      }
      return;
    }
    int code =
        SyntaxException.checkRange(in.mbType(), 0, firstIntraCode + MbCodes.I_PCM, "mb_type");
    if (code >= firstIntraCode && bidirectional) {
      mbs.backward.clear(mb);
    }
    if (code == firstIntraCode + MbCodes.I_PCM) {
      mbs.setType(mb, MbType.PCM);
      in.pcm(mbs.levels.values, Levels.start(mb, 0));
      mbs.levels.markPcm(mb);
      return;
    }
    int pattern =
        code < firstIntraCode ? readInter(mb, code) : readIntra(mb, code - firstIntraCode);
    boolean intra16x16 = code > firstIntraCode;
    if (pattern != 0 || intra16x16) {
      mbs.setQp(
          mb,
          (mbs.qp(mb) + SyntaxException.checkRange(in.qpDelta(), -26, 25, "mb_qp_delta") + 52)
              % 52);
      in.residual(pattern, intra16x16);
    }
  }

  /** Until the motion is derived, CABAC must see no reference here. */
  private void markDirect(int mb) {
    mbs.setDirectQuadrants(mb, ALL_QUADRANTS);
    mbs.motion.setReference(mb, Partitions.WHOLE, -1);
    mbs.backward.setReference(mb, Partitions.WHOLE, -1);
  }

  private int readInter(int mb, int code) {
    if (bidirectional) {
      readBMotion(mb, code);
    } else {
      readPMotion(mb, code);
    }
    int pattern = in.pattern(false);
    if (allows8x8 && (pattern & 15) != 0 && !hasSmallPartitions(mb)) {
      mbs.setTransform8x8(mb, in.transform8x8());
    }
    return pattern;
  }

  private boolean hasSmallPartitions(int mb) {
    return (mbs.type(mb) == MbType.P_8X8 && mbs.motion.hasSubPartitions(mb))
        || (bidirectional && mbs.directQuadrants(mb) != 0 && !header.sps().direct8x8Inference());
  }

  private void readPMotion(int mb, int code) {
    mbs.setType(mb, Math.min(code, MbType.P_8X8));
    if (code >= MbType.P_8X8) {
      int subTypes = 0;
      for (int quadrant = 0; quadrant < 4; quadrant++) {
        subTypes |= SyntaxException.checkRange(in.subMbType(), 0, 3, "sub_mb_type") << 2 * quadrant;
      }
      mbs.motion.setSubTypes(mb, subTypes);
    }
    readReferences(mb, 0, 0x1111, code == MbCodes.P_8X8_REF0 ? 1 : header.references());
    readDifferences(mb, 0);
  }

  private void readBMotion(int mb, int code) {
    if (code == MbCodes.B_DIRECT_16X16) {
      mbs.setType(mb, MbType.P_16X16);
      markDirect(mb);
      return;
    }
    mbs.setDirectQuadrants(mb, 0);
    mbs.setType(
        mb,
        code < 4
            ? MbType.P_16X16
            : code == MbCodes.B_8X8 ? MbType.P_8X8 : MbType.P_16X8 + (code & 1));
    int lists =
        code < 4
            ? code
            : code == MbCodes.B_8X8 ? readBSubTypes(mb) : B_HALVES_LISTS[(code - 4) / 2];
    readReferences(mb, 0, lists, header.references());
    readReferences(mb, 1, lists >> 1, header.prediction().list1().length());
    readDifferences(mb, 0);
    readDifferences(mb, 1);
  }

  /** Returns a hex digit for each quadrant, with a bit for each list that it uses. */
  private int readBSubTypes(int mb) {
    int lists = 0;
    int shapes = 0;
    int direct = 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int code = SyntaxException.checkRange(in.subMbType(), 0, 12, "sub_mb_type");
      lists |= B_SUB_LISTS[code] << 4 * quadrant;
      shapes |= B_SUB_SHAPES[code] << 2 * quadrant;
      direct |= (code == 0 ? 1 : 0) << quadrant;
    }
    mbs.motion.setSubTypes(mb, shapes);
    mbs.setDirectQuadrants(mb, direct);
    return lists;
  }

  /** The low bit of each hex digit of {@code users} says whether that part uses the list. */
  private void readReferences(int mb, int list, int users, int listLength) {
    int type = mbs.type(mb);
    for (int index = 0; index < Partitions.count(type); index++) {
      int part = Partitions.part(type, index);
      mbs.motion(list)
          .setReference(
              mb,
              part,
              (users >> 4 * index & 1) == 0
                  ? -1
                  : listLength == 1 ? 0 : in.reference(list, part, listLength));
    }
  }

  private void readDifferences(int mb, int list) {
    Motion motion = mbs.motion(list);
    int type = mbs.type(mb);
    int coded = 0;
    for (int index = 0; index < Partitions.count(type); index++) {
      int part = Partitions.part(type, index);
      int subType = mbs.subType(mb, index);
      int count =
          motion.reference(mb, Partitions.firstBlock(part)) < 0 ? 0 : Partitions.count(subType);
      for (int sub = 0; sub < count; sub++) {
        motion.setDifference(
            mb, coded++, in.vectorDifference(list, Partitions.split(part, subType, sub)));
      }
    }
  }

  private int readIntra(int mb, int code) {
    int usable = mbs.intraNeighbours(mb, header.pps().constrainedIntra());
    mbs.setType(mb, code == MbCodes.I_NXN ? MbType.I_NXN : MbType.I_16X16);
    if (code == MbCodes.I_NXN) {
      readBlockModes(mb, usable);
    } else {
      mbs.setLumaMode(mb, 0, checkMode((code - 1) & 3, IntraModes.luma16x16(usable)));
    }
    mbs.setChromaMode(mb, checkMode(in.chromaMode(), IntraModes.chroma(usable)));
    return code == MbCodes.I_NXN ? in.pattern(true) : MbCodes.intra16x16Pattern(code);
  }

  private void readBlockModes(int mb, int usable) {
    boolean large = allows8x8 && in.transform8x8();
    mbs.setTransform8x8(mb, large);
    for (int index = 0; index < 16; index += large ? 4 : 1) {
      int block = Blocks.reorder(index);
      int mode =
          checkMode(
              in.intraMode(mbs.predictedLumaMode(mb, block, usable)),
              IntraModes.luma4x4(IntraModes.blockNeighbours(block, usable)));
      if (large) {
        mbs.setLumaMode8x8(mb, block, mode);
      } else {
        mbs.setLumaMode(mb, block, mode);
      }
    }
  }

  private static int checkMode(int mode, int allowed) {
    if ((allowed >> mode & 1) == 0) {
      throw new SyntaxException("intra prediction from outside the slice");
    }
    return mode;
  }
}
