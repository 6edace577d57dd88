package io.mendcast.video.kernel;

import static io.mendcast.video.kernel.Shapes.BYTES;
import static io.mendcast.video.kernel.Shapes.LANES;
import static io.mendcast.video.kernel.Shapes.SHORTS;
import static io.mendcast.video.kernel.Shapes.SHORT_TYPE;
import static io.mendcast.video.kernel.Shapes.UNSIGNED;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;

/** Each short lane makes two neighbouring bytes. */
final class VectorScaleKernels extends ScaleKernels {
  private static final short THREE = 3;
  private static final Class<? extends ByteVector> PAIRS_TYPE =
      ShortVector.zero(SHORTS).reinterpretAsBytes().getClass();

  @Override
  public void doubleRow(
      byte[] from, int near, int far, int width, int first, int end, byte[] to, int at) {
    int x = Math.min(end, Math.max(1, first));
    super.doubleRow(from, near, far, width, first, x, to, at);
    for (; x + LANES <= Math.min(end, width - 1); x += LANES) {
      ShortVector before =
          SHORT_TYPE
              .cast(ByteVector.fromArray(BYTES, from, near + x - 1).convertShape(B2S, SHORTS, 0))
              .and(UNSIGNED)
              .mul(THREE)
              .add(
                  SHORT_TYPE
                      .cast(
                          ByteVector.fromArray(BYTES, from, far + x - 1)
                              .convertShape(B2S, SHORTS, 0))
                      .and(UNSIGNED));
      ShortVector own =
          SHORT_TYPE
              .cast(ByteVector.fromArray(BYTES, from, near + x).convertShape(B2S, SHORTS, 0))
              .and(UNSIGNED)
              .mul(THREE)
              .add(
                  SHORT_TYPE
                      .cast(ByteVector.fromArray(BYTES, from, far + x).convertShape(B2S, SHORTS, 0))
                      .and(UNSIGNED));
      ShortVector after =
          SHORT_TYPE
              .cast(ByteVector.fromArray(BYTES, from, near + x + 1).convertShape(B2S, SHORTS, 0))
              .and(UNSIGNED)
              .mul(THREE)
              .add(
                  SHORT_TYPE
                      .cast(
                          ByteVector.fromArray(BYTES, from, far + x + 1)
                              .convertShape(B2S, SHORTS, 0))
                      .and(UNSIGNED));
      ShortVector centre = own.mul(THREE).add((short) 8);
      ShortVector right = centre.add(after).lanewise(ASHR, 4).lanewise(LSHL, 8);
      PAIRS_TYPE
          .cast(centre.add(before).lanewise(ASHR, 4).or(right).reinterpretAsBytes())
          .intoArray(to, at + 2 * x);
    }
    super.doubleRow(from, near, far, width, x, end, to, at);
  }
}
