package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.pixel.Vectors;

/**
 * Derives the boundary strengths of an edge (8.7.2.1): a byte for each quarter, the first lowest.
 */
final class EdgeStrengths {
  static final int STRONG = 0x04040404;
  private static final int INSIDE_INTRA = 0x03030303;
  private static final byte UNUSED = -1;
  private static final int EACH = 0x01010101;

  private final Macroblocks mbs;

  /**
   * The frame that each quadrant predicts from, as a number: slices may list frames differently.
   */
  private final byte[] frameIds;

  private final byte[] backwardIds;
  private boolean twoLists;

  EdgeStrengths(Macroblocks mbs) {
    this.mbs = mbs;
    frameIds = new byte[mbs.count() * 4];
    backwardIds = new byte[frameIds.length];
  }

  /** Says whether the picture has a B slice. */
  void expectTwoLists(boolean expected) {
    twoLists = expected;
  }

  /** Call it for each inter macroblock before asking for its edges. */
  void noteFrames(int mb, byte[][] idsOfReferences, boolean bidirectional) {
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int reference = mbs.motion.reference(mb, Blocks.firstOf(quadrant));
      frameIds[mb * 4 + quadrant] = reference < 0 ? UNUSED : idsOfReferences[0][reference];
    }
    if (twoLists && !bidirectional) {
      mbs.backward.clear(mb);
    }
    for (int quadrant = 0; twoLists && quadrant < 4; quadrant++) {
      int reference = mbs.backward.reference(mb, Blocks.firstOf(quadrant));
      backwardIds[mb * 4 + quadrant] = reference < 0 ? UNUSED : idsOfReferences[1][reference];
    }
  }

  /**
   * The strengths of edge 0 to 3 of {@code mb}; {@code other} is the macroblock before the edge.
   */
  int of(int mb, int other, int edge, boolean vertical) {
    int type = mbs.type(mb);
    int otherType = mbs.type(other);
    if (MbType.isIntra(type) || MbType.isIntra(otherType)) {
      return edge == 0 ? STRONG : INSIDE_INTRA;
    }
    int across = vertical ? 1 : 4;
    int block = edge * across;
    int otherBlock = (edge + 3 & 3) * across;
    int either = mbs.codedAreas(mb) >> block | mbs.codedAreas(other) >> otherBlock;
    int coded =
        vertical
            ? (either & 1) | (either & 0x10) << 4 | (either & 0x100) << 8 | (either & 0x1000) << 12
            : (either & 15) * 0x204081 & EACH;
    int moved = 0;
    if (MbType.hasOneVector(type) && MbType.hasOneVector(otherType)) {
      moved = edge == 0 ? movesApart(mb, 0, other, 0) * EACH : 0;
    } else if (coded != EACH
        && ((edge & 1) == 0 || (type == MbType.P_8X8 && mbs.motion.hasSubPartitions(mb)))) {
      for (int i = 0, along = 5 - across; i < 4; i++) {
        moved |= movesApart(mb, block + i * along, other, otherBlock + i * along) << 8 * i;
      }
    }
    return coded << 1 | (moved & ~coded);
  }

  /**
   * 1 if two blocks predict from different frames or a whole sample apart, else 0. Lists may be
   * paired either way.
   */
  private int movesApart(int mb, int block, int other, int otherBlock) {
    int at = mb * 4 + Blocks.quadrantOf(block);
    int otherAt = other * 4 + Blocks.quadrantOf(otherBlock);
    int a = mbs.motion.vector(mb, block);
    int b = mbs.motion.vector(other, otherBlock);
    int straight = differ(frameIds[at], a, frameIds[otherAt], b);
    if (!twoLists) {
      return straight;
    }
    int backA = mbs.backward.vector(mb, block);
    int backB = mbs.backward.vector(other, otherBlock);
    return (straight | differ(backwardIds[at], backA, backwardIds[otherAt], backB)) == 0
        ? 0
        : differ(frameIds[at], a, backwardIds[otherAt], backB)
            | differ(backwardIds[at], backA, frameIds[otherAt], b);
  }

  private static int differ(int frame, int a, int otherFrame, int b) {
    return -((frame ^ otherFrame) & 255
            | (Math.abs(Vectors.x(a) - Vectors.x(b)) | Math.abs(Vectors.y(a) - Vectors.y(b))) >> 2)
        >>> 31;
  }
}
