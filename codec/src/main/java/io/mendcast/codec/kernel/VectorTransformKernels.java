package io.mendcast.codec.kernel;

import static io.mendcast.codec.kernel.Shapes.LANES;
import static io.mendcast.codec.kernel.Shapes.WIDE;
import static io.mendcast.codec.kernel.Shapes.WIDE_TYPE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;

/**
 * A vector holds a row of the strip. Butterflies within a row get their partners by rotation: of
 * ints for the neighbouring sample, of longs for the other pair.
 */
final class VectorTransformKernels extends TransformKernels {
  private static final ShortVector OUTER_SIGNS = Shapes.repeat(1, 1, -1, -1);
  private static final ShortVector FORWARD_WEIGHTS = Shapes.repeat(1, -1, -2, 2);
  private static final ShortVector INVERSE_SIGNS = Shapes.repeat(1, -1, -1, 1);
  private static final ShortVector ODD_FREQUENCIES = Shapes.repeat(0, 0, -1, -1);
  private static final short[] SCAN_BITS = Strip.spread(position -> 1 << position);

  @Override
  public long forward(
      short[] source,
      short[] prediction,
      int at,
      int stride,
      int blocks,
      short[] strip,
      short[] deadZone) {
    forwardRows(source, prediction, at, stride, strip, 0);
    long significant = forwardColumns(strip, 0, deadZone);
    if (4 * blocks > LANES) {
      forwardRows(source, prediction, at + LANES, stride, strip, LANES);
      significant |= forwardColumns(strip, LANES, deadZone) << 32;
    }
    return significant & -1L >>> 64 - 16 * blocks;
  }

  private static void forwardRows(
      short[] source, short[] prediction, int at, int stride, short[] strip, int to) {
    for (int y = 0; y < 4; y++, at += stride) {
      ShortVector row =
          ShortVector.fromArray(WIDE, source, at).sub(ShortVector.fromArray(WIDE, prediction, at));
      IntVector pairs = row.reinterpretAsInts();
      LongVector swapped =
          pairs.lanewise(LSHL, 16).or(pairs.lanewise(LSHR, 16)).reinterpretAsLongs();
      ShortVector folded =
          row.mul(OUTER_SIGNS)
              .add(swapped.lanewise(LSHL, 32).or(swapped.lanewise(LSHR, 32)).reinterpretAsShorts());
      IntVector foldedPairs = folded.reinterpretAsInts();
      WIDE_TYPE
          .cast(
              folded
                  .mul(FORWARD_WEIGHTS)
                  .add(
                      foldedPairs
                          .lanewise(LSHL, 16)
                          .or(foldedPairs.lanewise(LSHR, 16))
                          .reinterpretAsShorts()))
          .intoArray(strip, to + Strip.STRIDE * y);
    }
  }

  private static long forwardColumns(short[] strip, int at, short[] deadZone) {
    ShortVector d0 = ShortVector.fromArray(WIDE, strip, at);
    ShortVector d1 = ShortVector.fromArray(WIDE, strip, at + 16);
    ShortVector d2 = ShortVector.fromArray(WIDE, strip, at + 32);
    ShortVector d3 = ShortVector.fromArray(WIDE, strip, at + 48);
    ShortVector outerSum = d0.add(d3);
    ShortVector innerSum = d1.add(d2);
    ShortVector outerDifference = d0.sub(d3);
    ShortVector innerDifference = d1.sub(d2);
    ShortVector c0 = outerSum.add(innerSum);
    ShortVector c1 = outerDifference.add(outerDifference).add(innerDifference);
    ShortVector c2 = outerSum.sub(innerSum);
    ShortVector c3 = outerDifference.sub(innerDifference).sub(innerDifference);
    WIDE_TYPE.cast(c0).intoArray(strip, at);
    WIDE_TYPE.cast(c1).intoArray(strip, at + 16);
    WIDE_TYPE.cast(c2).intoArray(strip, at + 32);
    WIDE_TYPE.cast(c3).intoArray(strip, at + 48);
    ShortVector bits0 =
        ShortVector.fromArray(WIDE, deadZone, 0)
            .sub(c0.abs())
            .lanewise(ASHR, 15)
            .and(ShortVector.fromArray(WIDE, SCAN_BITS, 0));
    ShortVector bits1 =
        ShortVector.fromArray(WIDE, deadZone, 16)
            .sub(c1.abs())
            .lanewise(ASHR, 15)
            .and(ShortVector.fromArray(WIDE, SCAN_BITS, 16));
    ShortVector bits2 =
        ShortVector.fromArray(WIDE, deadZone, 32)
            .sub(c2.abs())
            .lanewise(ASHR, 15)
            .and(ShortVector.fromArray(WIDE, SCAN_BITS, 32));
    ShortVector bits3 =
        ShortVector.fromArray(WIDE, deadZone, 48)
            .sub(c3.abs())
            .lanewise(ASHR, 15)
            .and(ShortVector.fromArray(WIDE, SCAN_BITS, 48));
    LongVector columns = bits0.or(bits1).or(bits2.or(bits3)).reinterpretAsLongs();
    IntVector halves =
        columns.or(columns.lanewise(LSHR, 32)).or(columns.lanewise(LSHL, 32)).reinterpretAsInts();
    return halves
        .or(halves.lanewise(LSHR, 16))
        .or(halves.lanewise(LSHL, 16))
        .reinterpretAsShorts()
        .and(ShortVector.fromArray(WIDE, Shapes.OWN_FIELDS, 0))
        .reinterpretAsLongs()
        .reduceLanes(OR);
  }

  @Override
  public void inverse(short[] strip, int blocks, short[] samples, int at, int stride) {
    inverseRows(strip, 0);
    inverseColumns(strip, 0, samples, at, stride);
    if (4 * blocks > LANES) {
      inverseRows(strip, LANES);
      inverseColumns(strip, LANES, samples, at + LANES, stride);
    }
  }

  private static void inverseRows(short[] strip, int from) {
    for (int y = 0; y < 4; y++) {
      ShortVector row = ShortVector.fromArray(WIDE, strip, from + Strip.STRIDE * y);
      IntVector pairs = row.reinterpretAsInts();
      ShortVector partner =
          pairs.lanewise(LSHL, 16).or(pairs.lanewise(LSHR, 16)).reinterpretAsShorts();
      ShortVector even =
          partner
              .lanewise(ASHR, 1)
              .sub(partner)
              .and(ODD_FREQUENCIES)
              .add(partner)
              .add(row.mul(INVERSE_SIGNS));
      IntVector evenPairs = even.reinterpretAsInts();
      LongVector swapped =
          evenPairs.lanewise(LSHL, 16).or(evenPairs.lanewise(LSHR, 16)).reinterpretAsLongs();
      WIDE_TYPE
          .cast(
              even.mul(OUTER_SIGNS)
                  .add(
                      swapped
                          .lanewise(LSHL, 32)
                          .or(swapped.lanewise(LSHR, 32))
                          .reinterpretAsShorts()))
          .intoArray(strip, from + Strip.STRIDE * y);
    }
  }

  private static void inverseColumns(short[] strip, int from, short[] samples, int at, int stride) {
    ShortVector f0 = ShortVector.fromArray(WIDE, strip, from).add((short) 32);
    ShortVector f1 = ShortVector.fromArray(WIDE, strip, from + 16);
    ShortVector f2 = ShortVector.fromArray(WIDE, strip, from + 32);
    ShortVector f3 = ShortVector.fromArray(WIDE, strip, from + 48);
    ShortVector g0 = f0.add(f2);
    ShortVector g1 = f0.sub(f2);
    ShortVector g2 = f1.lanewise(ASHR, 1).sub(f3);
    ShortVector g3 = f1.add(f3.lanewise(ASHR, 1));
    WIDE_TYPE
        .cast(
            g0.add(g3)
                .lanewise(ASHR, 6)
                .add(ShortVector.fromArray(WIDE, samples, at))
                .max((short) 0)
                .min((short) 255))
        .intoArray(samples, at);
    WIDE_TYPE
        .cast(
            g1.add(g2)
                .lanewise(ASHR, 6)
                .add(ShortVector.fromArray(WIDE, samples, at + stride))
                .max((short) 0)
                .min((short) 255))
        .intoArray(samples, at + stride);
    WIDE_TYPE
        .cast(
            g1.sub(g2)
                .lanewise(ASHR, 6)
                .add(ShortVector.fromArray(WIDE, samples, at + 2 * stride))
                .max((short) 0)
                .min((short) 255))
        .intoArray(samples, at + 2 * stride);
    WIDE_TYPE
        .cast(
            g0.sub(g3)
                .lanewise(ASHR, 6)
                .add(ShortVector.fromArray(WIDE, samples, at + 3 * stride))
                .max((short) 0)
                .min((short) 255))
        .intoArray(samples, at + 3 * stride);
    for (int y = 0; y < 4; y++) {
      WIDE_TYPE.cast(ShortVector.zero(WIDE)).intoArray(strip, from + Strip.STRIDE * y);
    }
  }
}
