package io.mendcast.codec.h264.model;

import io.mendcast.codec.pixel.Vectors;

/** Predicts motion vectors from those of neighbouring partitions (8.4.1). */
public final class VectorPrediction {
  /** A neighbour is its reference above its vector. */
  private static final long UNAVAILABLE = -2L << 32;

  private VectorPrediction() {}

  /** Turns the vector differences of an inter macroblock of a P slice into its vectors. */
  public static void resolve(Macroblocks mbs, int mb) {
    if (mbs.type(mb) == MbType.SKIP) {
      mbs.motion.setVector(mb, Partitions.WHOLE, forSkip(mbs, mb));
    } else {
      resolve(mbs, mbs.motion, mb, 0);
    }
  }

  /** The same in one list, for all but the direct quadrants. */
  static void resolve(Macroblocks mbs, Motion motion, int mb, int directQuadrants) {
    int type = mbs.type(mb);
    int coded = 0;
    for (int index = 0; index < Partitions.count(type); index++) {
      int part = Partitions.part(type, index);
      int reference = motion.reference(mb, Partitions.firstBlock(part));
      int subType = mbs.subType(mb, index);
      for (int sub = 0;
          (directQuadrants >> index & 1) == 0 && sub < Partitions.count(subType);
          sub++) {
        int partition = Partitions.split(part, subType, sub);
        motion.setVector(
            mb,
            partition,
            reference < 0
                ? 0
                : Vectors.add(
                    predict(mbs, motion, mb, partition, reference),
                    motion.difference(mb, coded++)));
      }
    }
  }

  /** The vector of a P_Skip macroblock (8.4.1.1). */
  public static int forSkip(Macroblocks mbs, int mb) {
    Motion motion = mbs.motion;
    int both = Macroblocks.LEFT | Macroblocks.TOP;
    if ((mbs.neighbours(mb) & both) != both) {
      return 0;
    }
    long left = at(motion, mb - 1, 3);
    long top = at(motion, mb - mbs.widthInMbs, 12);
    return left == 0 || top == 0 ? 0 : median(left, top, diagonal(mbs, motion, mb, 0, 0, 4), 0);
  }

  /** The prediction for a partition whose earlier neighbours are set (8.4.1.3). */
  public static int predict(Macroblocks mbs, int mb, int partition, int reference) {
    return predict(mbs, mbs.motion, mb, partition, reference);
  }

  static int predict(Macroblocks mbs, Motion motion, int mb, int partition, int reference) {
    int x = Partitions.x(partition);
    int y = Partitions.y(partition);
    int width = Partitions.width(partition);
    int height = Partitions.height(partition);
    long left =
        x > 0
            ? at(motion, mb, 4 * y + x - 1)
            : outside(mbs, motion, mb, Macroblocks.LEFT, mb - 1, 4 * y + 3);
    long top = above(mbs, motion, mb, x, y);
    long diagonal = diagonal(mbs, motion, mb, x, y, width);
    if (width * height == 8) {
      long preferred = width == 4 ? (y == 0 ? top : left) : (x == 0 ? left : diagonal);
      if (preferred >> 32 == reference) {
        return (int) preferred;
      }
    }
    return top == UNAVAILABLE && diagonal == UNAVAILABLE
        ? (int) left
        : median(left, top, diagonal, reference);
  }

  /** The least ref_idx of a macroblock's three neighbours, or -1 if they have none (8.4.1.2.2). */
  static int nearestReference(Macroblocks mbs, Motion motion, int mb) {
    int left = (int) (outside(mbs, motion, mb, Macroblocks.LEFT, mb - 1, 3) >> 32);
    int top = (int) (above(mbs, motion, mb, 0, 0) >> 32);
    int diagonal = (int) (diagonal(mbs, motion, mb, 0, 0, 4) >> 32);
    return Math.max(-1, (byte) Math.min(left & 255, Math.min(top & 255, diagonal & 255)));
  }

  private static int median(long left, long top, long diagonal, int reference) {
    int matches =
        (left >> 32 == reference ? 1 : 0)
            | (top >> 32 == reference ? 2 : 0)
            | (diagonal >> 32 == reference ? 4 : 0);
    return switch (matches) {
      case 1 -> (int) left;
      case 2 -> (int) top;
      case 4 -> (int) diagonal;
      default -> Vectors.median((int) left, (int) top, (int) diagonal);
    };
  }

  /** Neighbour C, above and to the right, or D, above and to the left, where C is not coded yet. */
  private static long diagonal(Macroblocks mbs, Motion motion, int mb, int x, int y, int width) {
    int right = x + width;
    long topRight = UNAVAILABLE;
    if (right < 4 && (y == 0 || Blocks.reorder(4 * y - 4 + right) < Blocks.reorder(4 * y + x))) {
      topRight = above(mbs, motion, mb, right, y);
    } else if (y == 0) {
      topRight = outside(mbs, motion, mb, Macroblocks.TOP_RIGHT, mb - mbs.widthInMbs + 1, 12);
    }
    if (topRight != UNAVAILABLE) {
      return topRight;
    }
    if (x > 0) {
      return above(mbs, motion, mb, x - 1, y);
    }
    return y > 0
        ? outside(mbs, motion, mb, Macroblocks.LEFT, mb - 1, 4 * y - 1)
        : outside(mbs, motion, mb, Macroblocks.TOP_LEFT, mb - mbs.widthInMbs - 1, 15);
  }

  private static long above(Macroblocks mbs, Motion motion, int mb, int x, int y) {
    return y > 0
        ? at(motion, mb, 4 * y - 4 + x)
        : outside(mbs, motion, mb, Macroblocks.TOP, mb - mbs.widthInMbs, 12 + x);
  }

  private static long outside(
      Macroblocks mbs, Motion motion, int mb, int side, int neighbour, int block) {
    return (mbs.neighbours(mb) & side) == 0 ? UNAVAILABLE : at(motion, neighbour, block);
  }

  private static long at(Motion motion, int mb, int block) {
    return (long) motion.reference(mb, block) << 32
        | Integer.toUnsignedLong(motion.vector(mb, block));
  }
}
