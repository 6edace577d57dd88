package io.mendcast.codec.kernel;

import static io.mendcast.codec.kernel.Shapes.FOUR;
import static io.mendcast.codec.kernel.Shapes.FOUR_TYPE;
import static io.mendcast.codec.kernel.Shapes.LANES;
import static io.mendcast.codec.kernel.Shapes.WIDE;
import static io.mendcast.codec.kernel.Shapes.WIDE_TYPE;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;

/**
 * Filters all lines of a horizontal edge at once; conditions are lanes of all ones or all zeros. A
 * vertical edge is transposed into the scratch space, filtered there, and transposed back.
 */
final class VectorDeblockKernels extends DeblockKernels {
  private static final int SECOND_HALF = SCRATCH / 2;

  /** Factors that bring a quarter's limit to the top of the int that covers two of its lines. */
  private static final IntVector LUMA_QUARTERS =
      Shapes.repeat(0, 256, 0, 256, 0, 1, 0, 1, 256, 0, 256, 0, 1, 0, 1, 0).reinterpretAsInts();

  private static final IntVector CHROMA_QUARTERS =
      Shapes.repeat(0, 256, 0, 1, 256, 0, 1, 0).reinterpretAsInts();

  @Override
  public void luma(
      short[] samples,
      int start,
      int across,
      int along,
      int alpha,
      int beta,
      int limits,
      short[] scratch) {
    boolean vertical = across == 1;
    if (vertical) {
      gatherLuma(samples, start, along, scratch);
    }
    for (int x = 0; x < 16; x += LANES) {
      filterLuma(
          vertical ? scratch : samples,
          x + (vertical ? SECOND_HALF : start),
          vertical ? 16 : across,
          (short) alpha,
          (short) beta,
          limits >> 2 * x);
    }
    if (vertical) {
      scatterLuma(scratch, samples, start, along);
    }
  }

  private static void filterLuma(
      short[] samples, int at, int stride, short alpha, short beta, int limits) {
    IntVector quarters = LUMA_QUARTERS.mul(limits).lanewise(ASHR, 24);
    ShortVector limit = quarters.and(0xFFFF).or(quarters.lanewise(LSHL, 16)).reinterpretAsShorts();
    ShortVector p2 = ShortVector.fromArray(WIDE, samples, at - 3 * stride);
    ShortVector p1 = ShortVector.fromArray(WIDE, samples, at - 2 * stride);
    ShortVector p0 = ShortVector.fromArray(WIDE, samples, at - stride);
    ShortVector q0 = ShortVector.fromArray(WIDE, samples, at);
    ShortVector q1 = ShortVector.fromArray(WIDE, samples, at + stride);
    ShortVector q2 = ShortVector.fromArray(WIDE, samples, at + 2 * stride);
    ShortVector step = q0.sub(p0);
    ShortVector filtered =
        step.abs()
            .sub(alpha)
            .and(p1.sub(p0).abs().max(q1.sub(q0).abs()).sub(beta))
            .and(limit.lanewise(XOR, (short) -1))
            .lanewise(ASHR, 15);
    ShortVector flatP = p2.sub(p0).abs().sub(beta).lanewise(ASHR, 15).and(filtered);
    ShortVector flatQ = q2.sub(q0).abs().sub(beta).lanewise(ASHR, 15).and(filtered);
    ShortVector middle = p0.add(q0).add((short) 1).lanewise(ASHR, 1);
    ShortVector zero = ShortVector.zero(WIDE);
    ShortVector white = ShortVector.broadcast(WIDE, (short) 255);
    ShortVector negated = zero.sub(limit);
    WIDE_TYPE
        .cast(p2.add(middle).lanewise(ASHR, 1).sub(p1).min(limit).max(negated).and(flatP).add(p1))
        .intoArray(samples, at - 2 * stride);
    WIDE_TYPE
        .cast(q2.add(middle).lanewise(ASHR, 1).sub(q1).min(limit).max(negated).and(flatQ).add(q1))
        .intoArray(samples, at + stride);
    ShortVector edgeLimit = limit.sub(flatP).sub(flatQ).and(filtered);
    ShortVector delta =
        step.lanewise(LSHL, 2)
            .add(p1)
            .sub(q1)
            .add((short) 4)
            .lanewise(ASHR, 3)
            .min(edgeLimit)
            .max(zero.sub(edgeLimit));
    WIDE_TYPE.cast(p0.add(delta).max(zero).min(white)).intoArray(samples, at - stride);
    WIDE_TYPE.cast(q0.sub(delta).max(zero).min(white)).intoArray(samples, at);
  }

  @Override
  public void strongLuma(
      short[] samples, int start, int across, int along, int alpha, int beta, short[] scratch) {
    boolean vertical = across == 1;
    if (vertical) {
      gatherLuma(samples, start, along, scratch);
    }
    for (int x = 0; x < 16; x += LANES) {
      filterStrongLuma(
          vertical ? scratch : samples,
          x + (vertical ? SECOND_HALF : start),
          vertical ? 16 : across,
          (short) alpha,
          (short) beta);
    }
    if (vertical) {
      scatterLuma(scratch, samples, start, along);
    }
  }

  /** The two sides mirror each other; each needs the other's samples as they were. */
  private static void filterStrongLuma(
      short[] samples, int edge, int stride, short alpha, short beta) {
    ShortVector q0 = ShortVector.fromArray(WIDE, samples, edge);
    ShortVector q1 = ShortVector.fromArray(WIDE, samples, edge + stride);
    for (int side = 0, at = edge - stride, outward = -stride;
        side < 2;
        side++, at = edge, outward = stride) {
      ShortVector p0 = ShortVector.fromArray(WIDE, samples, at);
      ShortVector p1 = ShortVector.fromArray(WIDE, samples, at + outward);
      ShortVector p2 = ShortVector.fromArray(WIDE, samples, at + 2 * outward);
      ShortVector p3 = ShortVector.fromArray(WIDE, samples, at + 3 * outward);
      ShortVector step = p0.sub(q0).abs();
      ShortVector filtered =
          step.sub(alpha).and(p1.sub(p0).abs().max(q1.sub(q0).abs()).sub(beta)).lanewise(ASHR, 15);
      ShortVector flat =
          step.sub((short) ((alpha >> 2) + 2))
              .and(p2.sub(p0).abs().sub(beta))
              .lanewise(ASHR, 15)
              .and(filtered);
      ShortVector four = p2.add(p1).add(p0).add(q0).add((short) 2);
      ShortVector weak =
          p1.add(p1).add(p0).add(q1).add((short) 2).lanewise(ASHR, 2).sub(p0).and(filtered).add(p0);
      WIDE_TYPE
          .cast(four.add(four).sub(p2).add(q1).lanewise(ASHR, 3).sub(weak).and(flat).add(weak))
          .intoArray(samples, at);
      WIDE_TYPE
          .cast(four.lanewise(ASHR, 2).sub(p1).and(flat).add(p1))
          .intoArray(samples, at + outward);
      WIDE_TYPE
          .cast(
              p3.add(p2)
                  .lanewise(LSHL, 1)
                  .add(four)
                  .add((short) 2)
                  .lanewise(ASHR, 3)
                  .sub(p2)
                  .and(flat)
                  .add(p2))
          .intoArray(samples, at + 2 * outward);
      q0 = p0;
      q1 = p1;
    }
  }

  @Override
  public void chroma(
      short[] cb,
      short[] cr,
      int start,
      int across,
      int along,
      int alpha,
      int beta,
      int limits,
      short[] scratch) {
    if (across != 1) {
      filterChroma(cb, start, across, 8, (short) alpha, (short) beta, limits);
      filterChroma(cr, start, across, 8, (short) alpha, (short) beta, limits);
      return;
    }
    gather(cb, start - 2, along, scratch, 0, 8);
    gather(cr, start - 2, along, scratch, 8, 8);
    transpose(scratch, 0);
    for (int x = 0; x < 16; x += LANES) {
      filterChroma(scratch, 32 + x, 16, 16, (short) alpha, (short) beta, limits);
    }
    transpose(scratch, 0);
    scatter(scratch, 0, cb, start - 2, along, 8);
    scatter(scratch, 8, cr, start - 2, along, 8);
  }

  private static void filterChroma(
      short[] samples, int at, int stride, int lines, short alpha, short beta, int limits) {
    IntVector quarters = CHROMA_QUARTERS.mul(limits).lanewise(ASHR, 24).add(1);
    ShortVector p1 = ShortVector.fromArray(WIDE, samples, at - 2 * stride);
    ShortVector p0 = ShortVector.fromArray(WIDE, samples, at - stride);
    ShortVector q0 = ShortVector.fromArray(WIDE, samples, at);
    ShortVector q1 = ShortVector.fromArray(WIDE, samples, at + stride);
    ShortVector step = q0.sub(p0);
    ShortVector filtered =
        step.abs()
            .sub(alpha)
            .and(p1.sub(p0).abs().max(q1.sub(q0).abs()).sub(beta))
            .lanewise(ASHR, 15);
    ShortVector limit =
        quarters
            .or(quarters.lanewise(LSHL, 16))
            .reinterpretAsShorts()
            .and(filtered)
            .and(ShortVector.fromArray(WIDE, Shapes.FIRST_LANES, 16 - lines));
    ShortVector delta =
        step.lanewise(LSHL, 2)
            .add(p1)
            .sub(q1)
            .add((short) 4)
            .lanewise(ASHR, 3)
            .min(limit)
            .max(ShortVector.zero(WIDE).sub(limit));
    WIDE_TYPE.cast(p0.add(delta).max((short) 0).min((short) 255)).intoArray(samples, at - stride);
    WIDE_TYPE.cast(q0.sub(delta).max((short) 0).min((short) 255)).intoArray(samples, at);
  }

  private static void gatherLuma(short[] samples, int start, int stride, short[] scratch) {
    gather(samples, start - 4, stride, scratch, 0, 16);
    gather(samples, start, stride, scratch, SECOND_HALF, 16);
    transpose(scratch, 0);
    transpose(scratch, SECOND_HALF);
  }

  private static void scatterLuma(short[] scratch, short[] samples, int start, int stride) {
    transpose(scratch, 0);
    transpose(scratch, SECOND_HALF);
    scatter(scratch, 0, samples, start - 4, stride, 16);
    scatter(scratch, SECOND_HALF, samples, start, stride, 16);
  }

  /** Lays the 4x4 blocks of a column side by side, in rows of 16. */
  private static void gather(
      short[] samples, int at, int stride, short[] scratch, int to, int lines) {
    for (int end = to + lines; to < end; to += 4, at += 4 * stride) {
      FOUR_TYPE.cast(ShortVector.fromArray(FOUR, samples, at)).intoArray(scratch, to);
      FOUR_TYPE.cast(ShortVector.fromArray(FOUR, samples, at + stride)).intoArray(scratch, to + 16);
      FOUR_TYPE
          .cast(ShortVector.fromArray(FOUR, samples, at + 2 * stride))
          .intoArray(scratch, to + 32);
      FOUR_TYPE
          .cast(ShortVector.fromArray(FOUR, samples, at + 3 * stride))
          .intoArray(scratch, to + 48);
    }
  }

  private static void scatter(
      short[] scratch, int from, short[] samples, int at, int stride, int lines) {
    for (int end = from + lines; from < end; from += 4, at += 4 * stride) {
      FOUR_TYPE.cast(ShortVector.fromArray(FOUR, scratch, from)).intoArray(samples, at);
      FOUR_TYPE
          .cast(ShortVector.fromArray(FOUR, scratch, from + 16))
          .intoArray(samples, at + stride);
      FOUR_TYPE
          .cast(ShortVector.fromArray(FOUR, scratch, from + 32))
          .intoArray(samples, at + 2 * stride);
      FOUR_TYPE
          .cast(ShortVector.fromArray(FOUR, scratch, from + 48))
          .intoArray(samples, at + 3 * stride);
    }
  }

  /** Transposes four 4x4 blocks in place. A row of a block is a long; samples swap, then pairs. */
  private static void transpose(short[] scratch, int first) {
    for (int x = 0; x < 16; x += LANES) {
      int at = first + x;
      IntVector row0 = ShortVector.fromArray(WIDE, scratch, at).reinterpretAsInts();
      IntVector row1 = ShortVector.fromArray(WIDE, scratch, at + 16).reinterpretAsInts();
      IntVector row2 = ShortVector.fromArray(WIDE, scratch, at + 32).reinterpretAsInts();
      IntVector row3 = ShortVector.fromArray(WIDE, scratch, at + 48).reinterpretAsInts();
      LongVector upperEven = row0.and(0xFFFF).or(row1.lanewise(LSHL, 16)).reinterpretAsLongs();
      LongVector upperOdd = row0.lanewise(LSHR, 16).or(row1.and(0xFFFF_0000)).reinterpretAsLongs();
      LongVector lowerEven = row2.and(0xFFFF).or(row3.lanewise(LSHL, 16)).reinterpretAsLongs();
      LongVector lowerOdd = row2.lanewise(LSHR, 16).or(row3.and(0xFFFF_0000)).reinterpretAsLongs();
      WIDE_TYPE
          .cast(upperEven.and(0xFFFF_FFFFL).or(lowerEven.lanewise(LSHL, 32)).reinterpretAsShorts())
          .intoArray(scratch, at);
      WIDE_TYPE
          .cast(upperOdd.and(0xFFFF_FFFFL).or(lowerOdd.lanewise(LSHL, 32)).reinterpretAsShorts())
          .intoArray(scratch, at + 16);
      WIDE_TYPE
          .cast(upperEven.lanewise(LSHR, 32).or(lowerEven.and(-1L << 32)).reinterpretAsShorts())
          .intoArray(scratch, at + 32);
      WIDE_TYPE
          .cast(upperOdd.lanewise(LSHR, 32).or(lowerOdd.and(-1L << 32)).reinterpretAsShorts())
          .intoArray(scratch, at + 48);
    }
  }
}
