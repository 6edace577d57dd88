package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.h264.entropy.MbCodes;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Motion;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.pixel.Vectors;
import java.util.Arrays;

/**
 * Picks the contexts that depend on neighbouring macroblocks and blocks (9.3.3.1.1), for reader and
 * writer alike.
 */
final class ContextSelector {
  static final int I_TYPE = 3;
  static final int P_TYPE = 14;
  static final int P_INTRA_TYPE = 17;
  static final int P_SUB_TYPE = 21;
  static final int B_TYPE = 27;
  static final int B_INTRA_TYPE = 32;
  static final int B_SUB_TYPE = 36;
  static final int MVD_X = 40;
  static final int MVD_Y = 47;
  static final int REFERENCE = 54;
  static final int QP_DELTA = 60;
  static final int CHROMA_MODE = 64;
  static final int PREDICTED_MODE = 68;
  static final int OTHER_MODE = 69;
  static final int PCM_PATTERN = 47;

  // A macroblock's traits. The low six bits are its pattern; a missing one has all luma coded.
  private static final int NOT_SKIPPED = 6;
  private static final int NOT_DIRECT = 7;
  private static final int NOT_NXN = 8;
  private static final int CHROMA_NOT_DC = 9;
  private static final int TRANSFORM_8X8 = 10;
  private static final int HAS_MVD = 11;
  private static final int HAS_QP_DELTA = 13;
  private static final int UNAVAILABLE = 15;

  private final Macroblocks mbs;

  /** These hold a row of macroblocks and a little more, and wrap. */
  private final int[] traits;

  /** For each 4x4 block and list, the magnitudes of both components of its mvd. */
  private final int[] magnitudes;

  private final int slotMask;
  private int mb;
  private int slot;
  private int left;
  private int top;
  private int previous;
  private int leftCoded;
  private int topCoded;

  ContextSelector(Macroblocks mbs) {
    this.mbs = mbs;
    slotMask = 2 * Integer.highestOneBit(mbs.widthInMbs + 1) - 1;
    traits = new int[slotMask + 1];
    magnitudes = new int[traits.length * 32];
  }

  void enter(int next, boolean firstInSlice) {
    mb = next;
    slot = mb & slotMask;
    previous = firstInSlice ? 0 : traits[mb - 1 & slotMask];
    left = (mbs.neighbours(mb) & Macroblocks.LEFT) != 0 ? previous : UNAVAILABLE;
    top =
        (mbs.neighbours(mb) & Macroblocks.TOP) != 0
            ? traits[mb - mbs.widthInMbs & slotMask]
            : UNAVAILABLE;
    traits[slot] = 0;
  }

  int skip(boolean bidirectional) {
    return (bidirectional ? 24 : 11) + count(NOT_SKIPPED);
  }

  int intraSliceType() {
    return I_TYPE + count(NOT_NXN);
  }

  int bidirectionalType() {
    return B_TYPE + count(NOT_DIRECT);
  }

  void noteType(int code, int firstIntraCode, boolean bidirectional) {
    int intraCode = code - firstIntraCode;
    note(NOT_SKIPPED, true);
    note(NOT_DIRECT, !bidirectional || code != MbCodes.B_DIRECT_16X16);
    note(NOT_NXN, intraCode != MbCodes.I_NXN);
    if (intraCode > MbCodes.I_NXN) {
      notePattern(intraCode == MbCodes.I_PCM ? PCM_PATTERN : MbCodes.intra16x16Pattern(intraCode));
    }
  }

  int transform8x8() {
    return 399 + count(TRANSFORM_8X8);
  }

  void noteTransform8x8(boolean used) {
    note(TRANSFORM_8X8, used);
  }

  int chromaMode() {
    return CHROMA_MODE + count(CHROMA_NOT_DC);
  }

  void noteChromaMode(int mode) {
    note(CHROMA_NOT_DC, mode != 0);
  }

  int qpDelta() {
    return QP_DELTA + (previous >> HAS_QP_DELTA & 1);
  }

  void noteQpDelta(int delta) {
    note(HAS_QP_DELTA, delta != 0);
  }

  /** {@code pattern} need only hold the quadrants before this one. */
  int lumaPattern(int quadrant, int pattern) {
    int beside = (quadrant & 1) == 0 ? left >> quadrant + 1 : pattern >> quadrant - 1;
    int above = quadrant < 2 ? top >> quadrant + 2 : pattern >> quadrant - 2;
    return 73 + (~beside & 1) + 2 * (~above & 1);
  }

  int chromaPattern(int bin) {
    int mask = bin == 0 ? 48 : 32;
    return 77 + 4 * bin + Integer.signum(left & mask) + 2 * Integer.signum(top & mask);
  }

  void notePattern(int pattern) {
    traits[slot] |= pattern;
  }

  int reference(int list, int partition) {
    Motion motion = mbs.motion(list);
    int block = Partitions.firstBlock(partition);
    int beside =
        (block & 3) > 0
            ? motion.reference(mb, block - 1)
            : has(left, HAS_MVD + list) ? motion.reference(mb - 1, block + 3) : 0;
    int above =
        block >= 4
            ? motion.reference(mb, block - 4)
            : has(top, HAS_MVD + list) ? motion.reference(mb - mbs.widthInMbs, block + 12) : 0;
    return REFERENCE + (-beside >>> 31) + 2 * (-above >>> 31);
  }

  /**
   * The sums of the neighbours' mvd magnitudes, packed as a vector. Call it before each {@link
   * #noteDifference}.
   */
  int neighbourDifferences(int list, int partition) {
    int own = slot * 32 + list * 16;
    if (!has(traits[slot], HAS_MVD + list)) {
      note(HAS_MVD + list, true);
      Arrays.fill(magnitudes, own, own + 16, 0);
    }
    int block = Partitions.firstBlock(partition);
    int beside =
        (block & 3) > 0
            ? magnitudes[own + block - 1]
            : has(left, HAS_MVD + list)
                ? magnitudes[(mb - 1 & slotMask) * 32 + list * 16 + block + 3]
                : 0;
    int above =
        block >= 4
            ? magnitudes[own + block - 4]
            : has(top, HAS_MVD + list)
                ? magnitudes[(mb - mbs.widthInMbs & slotMask) * 32 + list * 16 + block + 12]
                : 0;
    return beside + above;
  }

  /** ctxIdxInc of an mvd's first bin. */
  static int differenceClass(int neighbourSum) {
    return (2 - neighbourSum >>> 31) + (32 - neighbourSum >>> 31);
  }

  /** Only a partition's right column and bottom row are ever anyone's neighbours. */
  void noteDifference(int list, int partition, int difference) {
    int packed = Vectors.of(Math.abs(Vectors.x(difference)), Math.abs(Vectors.y(difference)));
    int corner =
        slot * 32
            + list * 16
            + Partitions.firstBlock(partition)
            + Partitions.width(partition)
            - 1
            + 4 * (Partitions.height(partition) - 1);
    for (int x = 0; x < Partitions.width(partition); x++) {
      magnitudes[corner - x] = packed;
    }
    for (int y = 1; y < Partitions.height(partition); y++) {
      magnitudes[corner - 4 * y] = packed;
    }
  }

  /**
   * Call it before {@link #codedBlock}. Outside the slice, blocks count as coded for an intra
   * macroblock.
   */
  void enterResidual(boolean intra) {
    int outside = intra ? -1 : 0;
    leftCoded = (mbs.neighbours(mb) & Macroblocks.LEFT) != 0 ? codedBlocksOf(mb - 1) : outside;
    topCoded =
        (mbs.neighbours(mb) & Macroblocks.TOP) != 0 ? codedBlocksOf(mb - mbs.widthInMbs) : outside;
  }

  private int codedBlocksOf(int other) {
    return mbs.type(other) == MbType.PCM ? -1 : mbs.codedAreas(other);
  }

  /** The context of coded_block_flag. */
  int codedBlock(BlockCategory category, int block) {
    int own = mbs.levels.codedBlocks(mb);
    int beside;
    int above;
    if (block < Blocks.CHROMA_AC) {
      beside = (block & 3) > 0 ? own >> block - 1 : leftCoded >> block + 3;
      above = block >= 4 ? own >> block - 4 : topCoded >> block + 12;
    } else if (block < Blocks.LUMA_DC) {
      beside = (block & 1) > 0 ? own >> block - 1 : leftCoded >> block + 1;
      above = (block & 2) > 0 ? own >> block - 2 : topCoded >> block + 2;
    } else {
      beside = leftCoded >> block;
      above = topCoded >> block;
    }
    return category.codedContext + (beside & 1) + 2 * (above & 1);
  }

  private int count(int trait) {
    return (left >> trait & 1) + (top >> trait & 1);
  }

  private static boolean has(int all, int trait) {
    return (all >> trait & 1) != 0;
  }

  private void note(int trait, boolean holds) {
    traits[slot] |= holds ? 1 << trait : 0;
  }
}
