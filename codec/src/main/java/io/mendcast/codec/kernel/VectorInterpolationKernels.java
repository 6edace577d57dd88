package io.mendcast.codec.kernel;

import static io.mendcast.codec.kernel.Shapes.LANES;
import static io.mendcast.codec.kernel.Shapes.WIDE;
import static io.mendcast.codec.kernel.Shapes.WIDE_TYPE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ShortVector;

final class VectorInterpolationKernels extends InterpolationKernels {
  private static final short[] COLUMNS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  @Override
  public void sixTap(
      short[] in,
      int from,
      int inStride,
      int step,
      short[] out,
      int to,
      int outStride,
      int height) {
    for (int y = 0; y < height; y++, from += inStride, to += outStride) {
      for (int x = 0; x < 16; x += LANES) {
        int at = from + x;
        ShortVector outer =
            ShortVector.fromArray(WIDE, in, at - 2 * step)
                .add(ShortVector.fromArray(WIDE, in, at + 3 * step));
        ShortVector middle =
            ShortVector.fromArray(WIDE, in, at - step)
                .add(ShortVector.fromArray(WIDE, in, at + 2 * step));
        ShortVector inner =
            ShortVector.fromArray(WIDE, in, at).add(ShortVector.fromArray(WIDE, in, at + step));
        WIDE_TYPE
            .cast(
                inner
                    .mul((short) 20)
                    .sub(middle.mul((short) 5))
                    .add(outer)
                    .add((short) 16)
                    .lanewise(ASHR, 5)
                    .max((short) 0)
                    .min((short) 255))
            .intoArray(out, to + x);
      }
    }
  }

  @Override
  public void centre(
      short[] in,
      int from,
      int inStride,
      short[] out,
      int to,
      int outStride,
      int height,
      short[] scratch) {
    filterRows(in, from - 2 * inStride, inStride, height + 5, scratch);
    filterColumns(scratch, out, to, outStride, height);
  }

  private static void filterRows(short[] in, int from, int inStride, int rows, short[] scratch) {
    for (int y = 0; y < rows; y++, from += inStride) {
      for (int x = 0; x < 16; x += LANES) {
        int at = from + x;
        ShortVector outer =
            ShortVector.fromArray(WIDE, in, at - 2).add(ShortVector.fromArray(WIDE, in, at + 3));
        ShortVector middle =
            ShortVector.fromArray(WIDE, in, at - 1).add(ShortVector.fromArray(WIDE, in, at + 2));
        ShortVector inner =
            ShortVector.fromArray(WIDE, in, at).add(ShortVector.fromArray(WIDE, in, at + 1));
        WIDE_TYPE
            .cast(inner.mul((short) 20).sub(middle.mul((short) 5)).add(outer))
            .intoArray(scratch, 16 * y + x);
      }
    }
  }

  /**
   * (a - 5b + 20c) / 16 is ((a - b) / 4 + (c - b)) / 4 + c, also when each division rounds down.
   * Only the inner sum can pass 16 bits, so it is halved as it is formed.
   */
  private static void filterColumns(
      short[] scratch, short[] out, int to, int outStride, int height) {
    for (int y = 0; y < height; y++, to += outStride) {
      for (int x = 0; x < 16; x += LANES) {
        int at = 16 * y + x;
        ShortVector outer =
            ShortVector.fromArray(WIDE, scratch, at)
                .add(ShortVector.fromArray(WIDE, scratch, at + 80));
        ShortVector middle =
            ShortVector.fromArray(WIDE, scratch, at + 16)
                .add(ShortVector.fromArray(WIDE, scratch, at + 64));
        ShortVector inner =
            ShortVector.fromArray(WIDE, scratch, at + 32)
                .add(ShortVector.fromArray(WIDE, scratch, at + 48));
        ShortVector first = outer.sub(middle).lanewise(ASHR, 2);
        ShortVector second = inner.sub(middle);
        ShortVector halfSum = first.and(second).add(first.lanewise(XOR, second).lanewise(ASHR, 1));
        WIDE_TYPE
            .cast(
                halfSum
                    .lanewise(ASHR, 1)
                    .add(inner)
                    .add((short) 32)
                    .lanewise(ASHR, 6)
                    .max((short) 0)
                    .min((short) 255))
            .intoArray(out, to + x);
      }
    }
  }

  @Override
  public void bilinear(
      short[] in,
      int from,
      int inStride,
      short[] out,
      int to,
      int outStride,
      int width,
      int height,
      int fractionX,
      int fractionY) {
    short right = (short) fractionX;
    short left = (short) (8 - fractionX);
    ShortVector inside = ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - width);
    ShortVector upper =
        ShortVector.fromArray(WIDE, in, from)
            .mul(left)
            .add(ShortVector.fromArray(WIDE, in, from + 1).mul(right));
    for (int y = 0; y < height; y++, to += outStride) {
      from += inStride;
      ShortVector lower =
          ShortVector.fromArray(WIDE, in, from)
              .mul(left)
              .add(ShortVector.fromArray(WIDE, in, from + 1).mul(right));
      ShortVector old = ShortVector.fromArray(WIDE, out, to);
      WIDE_TYPE
          .cast(
              lower
                  .mul((short) fractionY)
                  .add(WIDE_TYPE.cast(upper).mul((short) (8 - fractionY)))
                  .add((short) 32)
                  .lanewise(ASHR, 6)
                  .sub(old)
                  .and(inside)
                  .add(old))
          .intoArray(out, to);
      upper = lower;
    }
  }

  @Override
  public void gradient(
      short[] out, int to, int stride, int size, int corner, int slopeX, int slopeY) {
    // Only a steep plane leaves 16 bits.
    if (Math.abs(corner) + size * (Math.abs(slopeX) + Math.abs(slopeY)) > Short.MAX_VALUE) {
      super.gradient(out, to, stride, size, corner, slopeX, slopeY);
      return;
    }
    for (int x = 0; x < size; x += LANES) {
      fillGradient(out, to + x, stride, size, corner + x * slopeX, (short) slopeX, slopeY);
    }
  }

  private static void fillGradient(
      short[] out, int to, int stride, int size, int corner, short slopeX, int slopeY) {
    for (int y = 0; y < size; y++, to += stride, corner += slopeY) {
      ShortVector old = ShortVector.fromArray(WIDE, out, to);
      ShortVector row =
          ShortVector.fromArray(WIDE, COLUMNS, 0)
              .mul(slopeX)
              .add((short) corner)
              .lanewise(ASHR, 5)
              .max((short) 0)
              .min((short) 255);
      WIDE_TYPE
          .cast(
              row.sub(old).and(ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - size)).add(old))
          .intoArray(out, to);
    }
  }
}
