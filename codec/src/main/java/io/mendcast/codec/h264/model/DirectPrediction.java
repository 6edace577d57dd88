package io.mendcast.codec.h264.model;

import io.mendcast.codec.pixel.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Derives the motion of a B slice's macroblocks, with spatial and temporal direct mode (8.4.1.2).
 */
public final class DirectPrediction {
  private static final int ALL_QUADRANTS = 15;
  private static final int SUB_4X4 = 3;

  private final Macroblocks mbs;
  private final ReferenceLists lists;
  private final ColocatedMotion colocated;
  private final boolean colocatedIsShortTerm;
  private final boolean spatial;
  private final boolean byCorners;

  /** For each frame of list 0, the share of the co-located vector in 256ths. */
  private final int[] scales;

  private final int[] references = new int[2];
  private final int[] vectors = new int[2];

  public DirectPrediction(Macroblocks mbs, Slice slice) {
    this.mbs = mbs;
    lists = slice.lists();
    colocated = Objects.requireNonNull(lists.list1().get(0).motion());
    colocatedIsShortTerm = !lists.list1().get(0).longTerm();
    spatial = slice.header().prediction().spatialDirect();
    byCorners = slice.header().sps().direct8x8Inference();
    scales =
        IntStream.range(0, spatial ? 0 : lists.list0().size())
            .map(i -> lists.distanceScale(i, 0).orElse(256))
            .toArray();
  }

  /** Gives an inter macroblock its vectors, and the type that fits their shape. */
  public void resolve(int mb) {
    int direct = mbs.directQuadrants(mb);
    if (direct != 0 && spatial) {
      predictSpatially(mb);
    }
    if (direct == ALL_QUADRANTS && spatial && (vectors[0] | vectors[1]) == 0) {
      enter(mb, Partitions.WHOLE, Partitions.WHOLE, references[0], 0, references[1], 0);
      mbs.setType(mb, MbType.P_16X16);
      return;
    }
    for (int rest = direct; rest != 0; rest &= rest - 1) {
      deriveQuadrant(mb, Integer.numberOfTrailingZeros(rest));
    }
    if (direct != ALL_QUADRANTS) {
      VectorPrediction.resolve(mbs, mbs.motion, mb, direct);
      VectorPrediction.resolve(mbs, mbs.backward, mb, direct);
    }
    if (direct != 0) {
      reshape(mb, direct);
    }
  }

  private void predictSpatially(int mb) {
    for (int list = 0; list < 2; list++) {
      references[list] = VectorPrediction.nearestReference(mbs, mbs.motion(list), mb);
      vectors[list] =
          references[list] < 0
              ? 0
              : VectorPrediction.predict(
                  mbs, mbs.motion(list), mb, Partitions.WHOLE, references[list]);
    }
    if ((references[0] & references[1]) < 0) {
      Arrays.fill(references, 0);
    }
  }

  private void deriveQuadrant(int mb, int quadrant) {
    int square = Partitions.part(MbType.P_8X8, quadrant);
    int reference = colocated.reference(mb, quadrant);
    int mapped = spatial || reference < 0 ? 0 : indexOf(colocated.referencePoc(mb, quadrant));
    for (int sub = 0; sub < (byCorners ? 1 : 4); sub++) {
      int partition = byCorners ? square : Partitions.split(square, SUB_4X4, sub);
      int vector =
          colocated.vector(
              mb,
              byCorners
                  ? (quadrant & 1) * 3 + (quadrant & 2) * 6
                  : Partitions.firstBlock(partition));
      if (spatial) {
        boolean still =
            colocatedIsShortTerm
                && reference == 0
                && Math.abs(Vectors.x(vector)) <= 1
                && Math.abs(Vectors.y(vector)) <= 1;
        enter(
            mb,
            square,
            partition,
            references[0],
            still && references[0] == 0 ? 0 : vectors[0],
            references[1],
            still && references[1] == 0 ? 0 : vectors[1]);
      } else {
        int scale = scales[mapped];
        int forward =
            Vectors.of(
                (scale * Vectors.x(vector) + 128) >> 8, (scale * Vectors.y(vector) + 128) >> 8);
        enter(mb, square, partition, mapped, forward, 0, Vectors.subtract(forward, vector));
      }
    }
  }

  /** The first place of a frame in list 0; after a loss it may not be there. */
  private int indexOf(int poc) {
    for (int i = 0; i < lists.list0().size(); i++) {
      if (lists.list0().get(i).poc() == poc) {
        return i;
      }
    }
    return 0;
  }

  private void enter(
      int mb, int square, int partition, int reference0, int vector0, int reference1, int vector1) {
    mbs.motion.setReference(mb, square, reference0);
    mbs.motion.setVector(mb, partition, vector0);
    mbs.backward.setReference(mb, square, reference1);
    mbs.backward.setVector(mb, partition, vector1);
  }

  private void reshape(int mb, int direct) {
    int subTypes = 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int derived = byCorners ? 0 : SUB_4X4;
      subTypes |=
          ((direct >> quadrant & 1) != 0 ? derived : mbs.motion.subType(mb, quadrant))
              << 2 * quadrant;
    }
    mbs.motion.setSubTypes(mb, subTypes);
    mbs.setType(
        mb,
        subTypes == 0 && mbs.motion.hasEqualQuadrants(mb) && mbs.backward.hasEqualQuadrants(mb)
            ? MbType.P_16X16
            : MbType.P_8X8);
  }
}
