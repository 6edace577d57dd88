package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.quantize.QuantizerSettings;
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
  private static final float CABAC_LAMBDA = 0.77f;
  private static final float INTRA_LAMBDA = 0.55f;

  /** What a bit is worth in squared error. */
  float lambda() {
    boolean cabac = header.pps().tools().cabac();
    float scale = header.intra() ? INTRA_LAMBDA : cabac ? CABAC_LAMBDA : LAMBDA;
    return scale * (float) Math.pow(2, (pressure - 12) / 3.0);
  }

  /** A level's bit is worth less than others, as later pictures inherit the error. */
  float levelLambda() {
    return lambda() * 0.92f;
  }

  /** What a bit is worth in absolute error. */
  int searchLambda() {
    return Math.max(1, (int) Math.round(Math.sqrt(lambda())));
  }

  QuantizerSettings quantizer() {
    return new QuantizerSettings(
        header.qp(), levelLambda(), effort.skipZone(), effort.levelSearch());
  }
}
