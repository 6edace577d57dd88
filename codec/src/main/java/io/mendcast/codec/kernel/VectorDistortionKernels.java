package io.mendcast.codec.kernel;

import static io.mendcast.codec.kernel.Shapes.LANES;
import static io.mendcast.codec.kernel.Shapes.WIDE;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;

final class VectorDistortionKernels extends DistortionKernels {
  private static final ShortVector FIRST_PAIRS = Shapes.repeat(-1, -1, 0, 0);

  @Override
  public int sad(short[] a, int atA, short[] b, int atB, int stride, int width, int height) {
    int rest = width > LANES ? sad(a, atA + LANES, b, atB + LANES, stride, LANES, height) : 0;
    ShortVector sum = ShortVector.zero(WIDE);
    for (int y = 0; y < height; y++, atA += stride, atB += stride) {
      sum =
          ShortVector.fromArray(WIDE, a, atA)
              .sub(ShortVector.fromArray(WIDE, b, atB))
              .abs()
              .add(sum);
    }
    return rest
        + (char)
            ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - width).and(sum).reduceLanes(ADD);
  }

  /** A square fits 16 bits unsigned, so an int holds two. */
  @Override
  public int ssd(short[] a, int atA, short[] b, int atB, int stride, int width, int height) {
    int rest = width > LANES ? ssd(a, atA + LANES, b, atB + LANES, stride, LANES, height) : 0;
    IntVector sum = ShortVector.zero(WIDE).reinterpretAsInts();
    for (int y = 0; y < height; y++, atA += stride, atB += stride) {
      ShortVector difference =
          ShortVector.fromArray(WIDE, a, atA).sub(ShortVector.fromArray(WIDE, b, atB));
      IntVector squares = difference.mul(difference).reinterpretAsInts();
      sum = squares.and(0xFFFF).add(squares.lanewise(LSHR, 16)).add(sum);
    }
    return rest
        + ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - width)
            .reinterpretAsInts()
            .and(sum)
            .reduceLanes(ADD);
  }

  /**
   * Shifting ints pairs neighbouring columns, and shifting longs pairs the pairs. That last stage
   * needs no butterfly: |x + y| + |x - y| is twice the greater of |x| and |y|.
   */
  @Override
  public long satdColumns(
      short[] a, int atA, short[] b, int atB, int atOtherB, int stride, int width, int height) {
    long rest =
        width > LANES
            ? satdColumns(a, atA + LANES, b, atB + LANES, atOtherB + LANES, stride, LANES, height)
                << 32
            : 0;
    ShortVector sum = ShortVector.zero(WIDE);
    for (int y = 0, at = 0; y < height; y += 4, at += stride) {
      ShortVector d0 =
          ShortVector.fromArray(WIDE, b, atB + at)
              .add(ShortVector.fromArray(WIDE, b, atOtherB + at))
              .add((short) 1)
              .lanewise(ASHR, 1)
              .sub(ShortVector.fromArray(WIDE, a, atA + at));
      at += stride;
      ShortVector d1 =
          ShortVector.fromArray(WIDE, b, atB + at)
              .add(ShortVector.fromArray(WIDE, b, atOtherB + at))
              .add((short) 1)
              .lanewise(ASHR, 1)
              .sub(ShortVector.fromArray(WIDE, a, atA + at));
      at += stride;
      ShortVector d2 =
          ShortVector.fromArray(WIDE, b, atB + at)
              .add(ShortVector.fromArray(WIDE, b, atOtherB + at))
              .add((short) 1)
              .lanewise(ASHR, 1)
              .sub(ShortVector.fromArray(WIDE, a, atA + at));
      at += stride;
      ShortVector d3 =
          ShortVector.fromArray(WIDE, b, atB + at)
              .add(ShortVector.fromArray(WIDE, b, atOtherB + at))
              .add((short) 1)
              .lanewise(ASHR, 1)
              .sub(ShortVector.fromArray(WIDE, a, atA + at));
      ShortVector upperSum = d0.add(d1);
      ShortVector lowerSum = d2.add(d3);
      ShortVector upperDifference = d0.sub(d1);
      ShortVector lowerDifference = d2.sub(d3);
      IntVector h0 = upperSum.add(lowerSum).reinterpretAsInts();
      IntVector h1 = upperSum.sub(lowerSum).reinterpretAsInts();
      IntVector h2 = upperDifference.add(lowerDifference).reinterpretAsInts();
      IntVector h3 = upperDifference.sub(lowerDifference).reinterpretAsInts();
      ShortVector even = h0.and(0xFFFF).or(h1.lanewise(LSHL, 16)).reinterpretAsShorts();
      ShortVector odd = h1.and(0xFFFF_0000).or(h0.lanewise(LSHR, 16)).reinterpretAsShorts();
      ShortVector otherEven = h2.and(0xFFFF).or(h3.lanewise(LSHL, 16)).reinterpretAsShorts();
      ShortVector otherOdd = h3.and(0xFFFF_0000).or(h2.lanewise(LSHR, 16)).reinterpretAsShorts();
      ShortVector c0 = even.add(odd).abs();
      ShortVector c1 = even.sub(odd).abs();
      ShortVector c2 = otherEven.add(otherOdd).abs();
      ShortVector c3 = otherEven.sub(otherOdd).abs();
      ShortVector first =
          c0.max(c0.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsShorts())
              .add(c1.max(c1.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsShorts()));
      sum =
          c2.max(c2.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsShorts())
              .add(c3.max(c3.reinterpretAsLongs().lanewise(LSHR, 32).reinterpretAsShorts()))
              .add(first)
              .add(sum);
    }
    LongVector blocks =
        ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - width)
            .and(sum)
            .and(FIRST_PAIRS)
            .reinterpretAsLongs();
    IntVector halves = blocks.or(blocks.lanewise(LSHL, 32)).reinterpretAsInts();
    ShortVector totals =
        halves
            .lanewise(LSHL, 16)
            .or(halves.lanewise(LSHR, 16))
            .reinterpretAsShorts()
            .add(halves.reinterpretAsShorts());
    return rest
        | totals
            .and(ShortVector.fromArray(WIDE, Shapes.OWN_FIELDS, 0))
            .reinterpretAsLongs()
            .reduceLanes(OR);
  }
}
