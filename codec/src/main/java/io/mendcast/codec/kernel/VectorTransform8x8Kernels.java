package io.mendcast.codec.kernel;

import static io.mendcast.codec.kernel.Shapes.LANES;
import static io.mendcast.codec.kernel.Shapes.WIDE;
import static io.mendcast.codec.kernel.Shapes.WIDE_TYPE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;

/** A vector holds a row of both blocks, or with 128-bit vectors of one at a time. */
final class VectorTransform8x8Kernels extends Transform8x8Kernels {
  private static final ShortVector LEFT_HALVES = Shapes.repeat(-1, -1, -1, -1, 0, 0, 0, 0);

  @Override
  void subtract(short[] source, short[] prediction, int at, int stride, short[] rows) {
    subtractLanes(source, prediction, at, stride, rows, 0);
    if (LANES < 16) {
      subtractLanes(source, prediction, at, stride, rows, LANES);
    }
  }

  private static void subtractLanes(
      short[] source, short[] prediction, int at, int stride, short[] rows, int x) {
    for (int y = 0, from = at + x; y < 8; y++, from += stride) {
      WIDE_TYPE
          .cast(
              ShortVector.fromArray(WIDE, source, from)
                  .sub(ShortVector.fromArray(WIDE, prediction, from)))
          .intoArray(rows, 16 * y + x);
    }
  }

  @Override
  void addAndClear(short[] rows, short[] samples, int at, int stride) {
    addLanes(rows, samples, at, stride, 0);
    if (LANES < 16) {
      addLanes(rows, samples, at, stride, LANES);
    }
  }

  private static void addLanes(short[] rows, short[] samples, int at, int stride, int x) {
    for (int y = 0, to = at + x; y < 8; y++, to += stride) {
      WIDE_TYPE
          .cast(
              ShortVector.fromArray(WIDE, rows, 16 * y + x)
                  .add((short) 32)
                  .lanewise(ASHR, 6)
                  .add(ShortVector.fromArray(WIDE, samples, to))
                  .max((short) 0)
                  .min((short) 255))
          .intoArray(samples, to);
      WIDE_TYPE.cast(ShortVector.zero(WIDE)).intoArray(rows, 16 * y + x);
    }
  }

  @Override
  public boolean findSignificant(short[] coefficients, short[] deadZone, short[] rowsByColumn) {
    long any = findInLanes(coefficients, deadZone, rowsByColumn, 0);
    return (LANES < 16 ? any | findInLanes(coefficients, deadZone, rowsByColumn, LANES) : any) != 0;
  }

  private static long findInLanes(
      short[] coefficients, short[] deadZone, short[] rowsByColumn, int x) {
    ShortVector rows = ShortVector.zero(WIDE);
    for (int at = 112 + x; at >= 0; at -= 16) {
      rows =
          rows.add(rows)
              .sub(
                  ShortVector.fromArray(WIDE, deadZone, at)
                      .sub(ShortVector.fromArray(WIDE, coefficients, at).abs())
                      .lanewise(ASHR, 15));
    }
    WIDE_TYPE.cast(rows).intoArray(rowsByColumn, x);
    return rows.reinterpretAsLongs().reduceLanes(VectorOperators.OR);
  }

  @Override
  void transpose(short[] rows, short[] scratch) {
    for (int x = 0; x < 16; x += LANES) {
      transposeQuarters(rows, x, scratch);
      transposeQuarters(rows, x + 64, scratch);
    }
    for (int x = 0; x < 16; x += LANES) {
      swapQuarters(scratch, x, rows);
    }
  }

  /**
   * Transposes each 4x4 square of four rows: neighbours trade within ints, and then pairs within
   * longs.
   */
  private static void transposeQuarters(short[] rows, int x, short[] scratch) {
    IntVector r0 = ShortVector.fromArray(WIDE, rows, x).reinterpretAsInts();
    IntVector r1 = ShortVector.fromArray(WIDE, rows, x + 16).reinterpretAsInts();
    IntVector r2 = ShortVector.fromArray(WIDE, rows, x + 32).reinterpretAsInts();
    IntVector r3 = ShortVector.fromArray(WIDE, rows, x + 48).reinterpretAsInts();
    LongVector p0 = r0.and(0xFFFF).or(r1.lanewise(LSHL, 16)).reinterpretAsLongs();
    LongVector p1 = r1.and(0xFFFF_0000).or(r0.lanewise(LSHR, 16)).reinterpretAsLongs();
    LongVector p2 = r2.and(0xFFFF).or(r3.lanewise(LSHL, 16)).reinterpretAsLongs();
    LongVector p3 = r3.and(0xFFFF_0000).or(r2.lanewise(LSHR, 16)).reinterpretAsLongs();
    WIDE_TYPE
        .cast(p0.and(0xFFFF_FFFFL).or(p2.lanewise(LSHL, 32)).reinterpretAsShorts())
        .intoArray(scratch, MARGIN + x);
    WIDE_TYPE
        .cast(p1.and(0xFFFF_FFFFL).or(p3.lanewise(LSHL, 32)).reinterpretAsShorts())
        .intoArray(scratch, MARGIN + x + 16);
    WIDE_TYPE
        .cast(p2.and(-1L << 32).or(p0.lanewise(LSHR, 32)).reinterpretAsShorts())
        .intoArray(scratch, MARGIN + x + 32);
    WIDE_TYPE
        .cast(p3.and(-1L << 32).or(p1.lanewise(LSHR, 32)).reinterpretAsShorts())
        .intoArray(scratch, MARGIN + x + 48);
  }

  /** Trades each block's upper right square for its lower left one, by loading four lanes off. */
  private static void swapQuarters(short[] scratch, int x, short[] rows) {
    for (int at = x; at < 64; at += 16) {
      ShortVector lowerShifted = ShortVector.fromArray(WIDE, scratch, MARGIN + at + 60);
      ShortVector lower = ShortVector.fromArray(WIDE, scratch, MARGIN + at + 64);
      WIDE_TYPE
          .cast(
              ShortVector.fromArray(WIDE, scratch, MARGIN + at)
                  .sub(lowerShifted)
                  .and(LEFT_HALVES)
                  .add(lowerShifted))
          .intoArray(rows, at);
      WIDE_TYPE
          .cast(
              ShortVector.fromArray(WIDE, scratch, MARGIN + at + 4)
                  .sub(lower)
                  .and(LEFT_HALVES)
                  .add(lower))
          .intoArray(rows, at + 64);
    }
  }

  @Override
  void forwardColumns(short[] rows) {
    forwardLanes(rows, 0);
    if (LANES < 16) {
      forwardLanes(rows, LANES);
    }
  }

  private static void forwardLanes(short[] rows, int x) {
    ShortVector r0 = ShortVector.fromArray(WIDE, rows, x);
    ShortVector r1 = ShortVector.fromArray(WIDE, rows, x + 16);
    ShortVector r2 = ShortVector.fromArray(WIDE, rows, x + 32);
    ShortVector r3 = ShortVector.fromArray(WIDE, rows, x + 48);
    ShortVector r4 = ShortVector.fromArray(WIDE, rows, x + 64);
    ShortVector r5 = ShortVector.fromArray(WIDE, rows, x + 80);
    ShortVector r6 = ShortVector.fromArray(WIDE, rows, x + 96);
    ShortVector r7 = ShortVector.fromArray(WIDE, rows, x + 112);
    ShortVector s0 = r0.add(r7);
    ShortVector d0 = r0.sub(r7);
    ShortVector s1 = r1.add(r6);
    ShortVector d1 = r1.sub(r6);
    ShortVector s2 = r2.add(r5);
    ShortVector d2 = r2.sub(r5);
    ShortVector s3 = r3.add(r4);
    ShortVector d3 = r3.sub(r4);
    ShortVector a0 = s0.add(s3);
    ShortVector a1 = s1.add(s2);
    ShortVector a2 = s0.sub(s3);
    ShortVector a3 = s1.sub(s2);
    ShortVector a4 = d1.add(d2).add(d0).add(d0.lanewise(ASHR, 1));
    ShortVector a5 = d0.sub(d3).sub(d2).sub(d2.lanewise(ASHR, 1));
    ShortVector a6 = d0.add(d3).sub(d1).sub(d1.lanewise(ASHR, 1));
    ShortVector a7 = d1.sub(d2).add(d3).add(d3.lanewise(ASHR, 1));
    WIDE_TYPE.cast(a0.add(a1)).intoArray(rows, x);
    WIDE_TYPE.cast(a4.add(a7.lanewise(ASHR, 2))).intoArray(rows, x + 16);
    WIDE_TYPE.cast(a2.add(a3.lanewise(ASHR, 1))).intoArray(rows, x + 32);
    WIDE_TYPE.cast(a5.add(a6.lanewise(ASHR, 2))).intoArray(rows, x + 48);
    WIDE_TYPE.cast(a0.sub(a1)).intoArray(rows, x + 64);
    WIDE_TYPE.cast(a6.sub(a5.lanewise(ASHR, 2))).intoArray(rows, x + 80);
    WIDE_TYPE.cast(a2.lanewise(ASHR, 1).sub(a3)).intoArray(rows, x + 96);
    WIDE_TYPE.cast(a4.lanewise(ASHR, 2).sub(a7)).intoArray(rows, x + 112);
  }

  @Override
  void inverseColumns(short[] rows) {
    inverseLanes(rows, 0);
    if (LANES < 16) {
      inverseLanes(rows, LANES);
    }
  }

  private static void inverseLanes(short[] rows, int x) {
    ShortVector d0 = ShortVector.fromArray(WIDE, rows, x);
    ShortVector d1 = ShortVector.fromArray(WIDE, rows, x + 16);
    ShortVector d2 = ShortVector.fromArray(WIDE, rows, x + 32);
    ShortVector d3 = ShortVector.fromArray(WIDE, rows, x + 48);
    ShortVector d4 = ShortVector.fromArray(WIDE, rows, x + 64);
    ShortVector d5 = ShortVector.fromArray(WIDE, rows, x + 80);
    ShortVector d6 = ShortVector.fromArray(WIDE, rows, x + 96);
    ShortVector d7 = ShortVector.fromArray(WIDE, rows, x + 112);
    ShortVector e0 = d0.add(d4);
    ShortVector e1 = d5.sub(d3).sub(d7).sub(d7.lanewise(ASHR, 1));
    ShortVector e2 = d0.sub(d4);
    ShortVector e3 = d1.add(d7).sub(d3).sub(d3.lanewise(ASHR, 1));
    ShortVector e4 = d2.lanewise(ASHR, 1).sub(d6);
    ShortVector e5 = d7.sub(d1).add(d5).add(d5.lanewise(ASHR, 1));
    ShortVector e6 = d2.add(d6.lanewise(ASHR, 1));
    ShortVector e7 = d3.add(d5).add(d1).add(d1.lanewise(ASHR, 1));
    ShortVector f0 = e0.add(e6);
    ShortVector f1 = e1.add(e7.lanewise(ASHR, 2));
    ShortVector f2 = e2.add(e4);
    ShortVector f3 = e3.add(e5.lanewise(ASHR, 2));
    ShortVector f4 = e2.sub(e4);
    ShortVector f5 = e3.lanewise(ASHR, 2).sub(e5);
    ShortVector f6 = e0.sub(e6);
    ShortVector f7 = e7.sub(e1.lanewise(ASHR, 2));
    WIDE_TYPE.cast(f0.add(f7)).intoArray(rows, x);
    WIDE_TYPE.cast(f2.add(f5)).intoArray(rows, x + 16);
    WIDE_TYPE.cast(f4.add(f3)).intoArray(rows, x + 32);
    WIDE_TYPE.cast(f6.add(f1)).intoArray(rows, x + 48);
    WIDE_TYPE.cast(f6.sub(f1)).intoArray(rows, x + 64);
    WIDE_TYPE.cast(f4.sub(f3)).intoArray(rows, x + 80);
    WIDE_TYPE.cast(f2.sub(f5)).intoArray(rows, x + 96);
    WIDE_TYPE.cast(f0.sub(f7)).intoArray(rows, x + 112);
  }
}
