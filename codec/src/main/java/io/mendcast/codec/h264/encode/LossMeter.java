package io.mendcast.codec.h264.encode;

import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.codec.pixel.Plane;

/**
 * Measures, on a sample of the macroblocks, how much worse concealment would be than the coded
 * picture.
 */
final class LossMeter {
  private static final int SAMPLED_MBS = 128;

  private final InterPredictor predictor = new InterPredictor();
  private short[] scratch = new short[0];

  /** {@code vectors} are those of the picture before, which concealment would carry on. */
  double measure(Plane source, Plane coded, Plane previous, int[] vectors) {
    scratch = scratch.length == 16 * source.stride ? scratch : new short[16 * source.stride];
    int widthInMbs = source.width / 16;
    double codingError = 0;
    double concealedError = 0;
    // An odd step does not fall into the same few columns.
    for (int mb = 0; mb < vectors.length; mb += vectors.length / SAMPLED_MBS | 1) {
      int x = 16 * (mb % widthInMbs);
      int y = 16 * (mb / widthInMbs);
      int at = source.offset(x, y);
      predictor.luma(previous, x, y, 16, 16, vectors[mb], scratch, 0, source.stride);
      concealedError +=
          Kernels.DISTORTION.ssd(source.samples, at, scratch, 0, source.stride, 16, 16);
      codingError +=
          64 + Kernels.DISTORTION.ssd(source.samples, at, coded.samples, at, source.stride, 16, 16);
    }
    return Math.max(1, concealedError / codingError);
  }
}
