package io.mendcast.codec.kernel;

import static io.mendcast.codec.kernel.Shapes.EIGHT;
import static io.mendcast.codec.kernel.Shapes.EIGHT_TYPE;
import static io.mendcast.codec.kernel.Shapes.FOUR;
import static io.mendcast.codec.kernel.Shapes.FOUR_TYPE;
import static io.mendcast.codec.kernel.Shapes.LANES;
import static io.mendcast.codec.kernel.Shapes.WIDE;
import static io.mendcast.codec.kernel.Shapes.WIDE_TYPE;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

final class VectorBlockKernels extends BlockKernels {
  private static final VectorSpecies<Byte> BYTES =
      LANES == 16 ? ByteVector.SPECIES_128 : ByteVector.SPECIES_64;

  @Override
  public void copy(
      short[] in,
      int from,
      int inStride,
      short[] out,
      int to,
      int outStride,
      int width,
      int height) {
    if (width == LANES) {
      for (int y = 0; y < height; y++, from += inStride, to += outStride) {
        WIDE_TYPE.cast(ShortVector.fromArray(WIDE, in, from)).intoArray(out, to);
      }
    } else if (width == 8) {
      for (int y = 0; y < height; y++, from += inStride, to += outStride) {
        EIGHT_TYPE.cast(ShortVector.fromArray(EIGHT, in, from)).intoArray(out, to);
      }
    } else if (width == 4) {
      for (int y = 0; y < height; y++, from += inStride, to += outStride) {
        FOUR_TYPE.cast(ShortVector.fromArray(FOUR, in, from)).intoArray(out, to);
      }
    } else {
      super.copy(in, from, inStride, out, to, outStride, width, height);
    }
  }

  @Override
  public void mean(
      short[] a,
      int atA,
      int strideA,
      short[] b,
      int atB,
      int strideB,
      short[] out,
      int to,
      int outStride,
      int width,
      int height) {
    if (width < LANES) {
      narrowMean(a, atA, strideA, b, atB, strideB, out, to, outStride, width, height);
      return;
    }
    for (int y = 0; y < height; y++, atA += strideA, atB += strideB, to += outStride) {
      WIDE_TYPE
          .cast(
              ShortVector.fromArray(WIDE, a, atA)
                  .add(ShortVector.fromArray(WIDE, b, atB))
                  .add((short) 1)
                  .lanewise(ASHR, 1))
          .intoArray(out, to);
    }
    if (width > LANES) {
      mean(
          a,
          atA - height * strideA + LANES,
          strideA,
          b,
          atB - height * strideB + LANES,
          strideB,
          out,
          to - height * outStride + LANES,
          outStride,
          LANES,
          height);
    }
  }

  private static void narrowMean(
      short[] a,
      int atA,
      int strideA,
      short[] b,
      int atB,
      int strideB,
      short[] out,
      int to,
      int outStride,
      int width,
      int height) {
    ShortVector inside = ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - width);
    for (int y = 0; y < height; y++, atA += strideA, atB += strideB, to += outStride) {
      ShortVector old = ShortVector.fromArray(WIDE, out, to);
      WIDE_TYPE
          .cast(
              ShortVector.fromArray(WIDE, a, atA)
                  .add(ShortVector.fromArray(WIDE, b, atB))
                  .add((short) 1)
                  .lanewise(ASHR, 1)
                  .sub(old)
                  .and(inside)
                  .add(old))
          .intoArray(out, to);
    }
  }

  @Override
  public void weigh(
      short[] samples,
      int at,
      int stride,
      short[] other,
      int width,
      int height,
      int factor,
      int otherFactor,
      int shift,
      int offset) {
    for (int x = 0; x < width; x += LANES) {
      ShortVector inside = ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - width + x);
      for (int y = 0, to = at + x; y < height; y++, to += stride) {
        ShortVector old = ShortVector.fromArray(WIDE, samples, to);
        WIDE_TYPE
            .cast(
                old.mul((short) factor)
                    .add(ShortVector.fromArray(WIDE, other, 16 * y + x).mul((short) otherFactor))
                    .add((short) (1 << shift >> 1))
                    .lanewise(ASHR, shift)
                    .add((short) offset)
                    .max((short) 0)
                    .min((short) 255)
                    .sub(old)
                    .and(inside)
                    .add(old))
            .intoArray(samples, to);
      }
    }
  }

  @Override
  public void widen(byte[] in, int from, short[] out, int to, int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      WIDE_TYPE
          .cast(
              ((ShortVector)
                      ByteVector.fromArray(BYTES, in, from + i)
                          .convertShape(VectorOperators.B2S, WIDE, 0))
                  .and((short) 0xFF))
          .intoArray(out, to + i);
    }
    super.widen(in, from + i, out, to + i, length - i);
  }

  @Override
  public void narrow(short[] in, int from, byte[] out, int to, int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      ((ByteVector)
              ShortVector.fromArray(WIDE, in, from + i).convertShape(VectorOperators.S2B, BYTES, 0))
          .intoArray(out, to + i);
    }
    super.narrow(in, from + i, out, to + i, length - i);
  }
}
