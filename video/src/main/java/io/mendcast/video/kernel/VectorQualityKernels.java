package io.mendcast.video.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A product of two samples fits 16 unsigned bits, so it is made in short lanes and summed in int
 * lanes, two to each.
 *
 * <p>Java 17's JIT turns vector code into instructions only while no vector crosses a call and the
 * API has seen few shapes. So there are no helpers, and the shapes are those of the codec's
 * kernels.
 */
final class VectorQualityKernels extends QualityKernels {
  private static final boolean WIDE = ShortVector.SPECIES_PREFERRED.vectorBitSize() >= 256;
  private static final VectorSpecies<Byte> BYTES =
      WIDE ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;
  private static final VectorSpecies<Short> SHORTS =
      WIDE ? ShortVector.SPECIES_256 : ShortVector.SPECIES_128;
  private static final int LANES = SHORTS.length();
  private static final short UNSIGNED = 0xFF;
  private static final int LOW = 0xFFFF;

  // A cast to one of these tells the JIT which shape it has at hand.
  private static final Class<? extends ShortVector> SHORT_TYPE =
      ShortVector.zero(SHORTS).getClass();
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
