package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.pixel.Frame;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * One picture to code.
 *
 * @param header that of its first slice
 * @param target where the reconstruction goes
 * @param references with their half-sample planes
 * @param hints for each macroblock, a vector that is likely to be good
 * @param pressure the QP that sets the worth of a bit; it may pass 51
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PictureTask(
    SliceHeader header,
    Frame source,
    Frame target,
    List<Frame> references,
    int[] hints,
    IntPredicate mustBeIntra,
    int pressure,
    int sliceBytes,
    Effort effort) {
  private static final float LAMBDA = 0.85f;
  private static final float INTRA_LAMBDA = 0.55f;

  /** What a bit is worth in squared error. */
  float lambda() {
    return (header.intra() ? INTRA_LAMBDA : LAMBDA) * (float) Math.pow(2, (pressure - 12) / 3.0);
  }

  /** What a bit is worth in absolute error. */
  int searchLambda() {
    return Math.max(1, (int) Math.round(Math.sqrt(lambda())));
  }
}
