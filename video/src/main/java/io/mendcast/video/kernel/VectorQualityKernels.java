package io.mendcast.video.kernel;

import static io.mendcast.video.kernel.Shapes.BYTES;
import static io.mendcast.video.kernel.Shapes.LANES;
import static io.mendcast.video.kernel.Shapes.SHORTS;
import static io.mendcast.video.kernel.Shapes.SHORT_TYPE;
import static io.mendcast.video.kernel.Shapes.UNSIGNED;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/**
 * A product of two samples fits 16 unsigned bits, so it is made in short lanes and summed in int
 * lanes, two to each.
 */
final class VectorQualityKernels extends QualityKernels {

  private static final int LOW = 0xFFFF;

  private static final Class<? extends IntVector> INT_TYPE =
      ShortVector.zero(SHORTS).reinterpretAsInts().getClass();

  @Override
  public int squaredError(byte[] a, byte[] b, int from, int to) {
    IntVector sum = ShortVector.zero(SHORTS).reinterpretAsInts();
    int at = from;
    for (; at <= to - LANES; at += LANES) {
      ShortVector p =
          SHORT_TYPE.cast(ByteVector.fromArray(BYTES, a, at).convertShape(B2S, SHORTS, 0));
      ShortVector q =
          SHORT_TYPE.cast(ByteVector.fromArray(BYTES, b, at).convertShape(B2S, SHORTS, 0));
      ShortVector difference = p.and(UNSIGNED).sub(q.and(UNSIGNED));
      IntVector squares = difference.mul(difference).reinterpretAsInts();
      sum = squares.and(LOW).add(squares.lanewise(LSHR, 16)).add(sum);
    }
    return INT_TYPE.cast(sum).reduceLanes(ADD) + super.squaredError(a, b, at, to);
  }

  @Override
  public void sumStrip(byte[] a, byte[] b, int start, int width, int firstColumn, StripSums out) {
    int x = firstColumn;
    for (; x <= width - LANES; x += LANES) {
      sumColumns(a, b, start + x, width, out, x / 2);
    }
    super.sumStrip(a, b, start, width, x, out);
  }

  @Override
  public void addSigned(
      byte[] samples, int from, short[] signs, int firstSign, short[] sums, int to, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      SHORT_TYPE
          .cast(
              SHORT_TYPE
                  .cast(ByteVector.fromArray(BYTES, samples, from + i).convertShape(B2S, SHORTS, 0))
                  .and(UNSIGNED)
                  .mul(ShortVector.fromArray(SHORTS, signs, firstSign + i))
                  .add(ShortVector.fromArray(SHORTS, sums, to + i)))
          .intoArray(sums, to + i);
    }
    super.addSigned(samples, from + i, signs, firstSign + i, sums, to + i, count - i);
  }

  private static void sumColumns(byte[] a, byte[] b, int start, int width, StripSums out, int to) {
    // A constant zero would be an object, and the JIT would then box each sum.
    IntVector sumA = ShortVector.zero(SHORTS).reinterpretAsInts();
    IntVector sumB = sumA;
    IntVector errors = sumA;
    IntVector products = sumA;
    for (int y = 0, at = start; y < 4; y++, at += width) {
      ShortVector p =
          SHORT_TYPE
              .cast(ByteVector.fromArray(BYTES, a, at).convertShape(B2S, SHORTS, 0))
              .and(UNSIGNED);
      ShortVector q =
          SHORT_TYPE
              .cast(ByteVector.fromArray(BYTES, b, at).convertShape(B2S, SHORTS, 0))
              .and(UNSIGNED);
      ShortVector difference = p.sub(q);
      IntVector square = difference.mul(difference).reinterpretAsInts();
      IntVector product = p.mul(q).reinterpretAsInts();
      sumA = p.reinterpretAsInts().add(sumA);
      sumB = q.reinterpretAsInts().add(sumB);
      errors = square.and(LOW).add(square.lanewise(LSHR, 16)).add(errors);
      products = product.and(LOW).add(product.lanewise(LSHR, 16)).add(products);
    }
    IntVector lowA = sumA.and(LOW).add(sumA.lanewise(LSHR, 16));
    IntVector highB = sumB.and(~LOW).add(sumB.lanewise(LSHL, 16));
    INT_TYPE.cast(lowA.add(highB)).intoArray(out.samples, to);
    INT_TYPE.cast(errors).intoArray(out.squaredErrors, to);
    INT_TYPE.cast(products).intoArray(out.products, to);
  }
}
