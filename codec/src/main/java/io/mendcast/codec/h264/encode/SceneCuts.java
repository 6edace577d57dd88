package io.mendcast.codec.h264.encode;

import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Plane;

/**
 * Tells a cut, before any search, by a sudden and large difference from the previous picture. As a
 * keyframe it costs little more, gets a keyframe's share of the rate, and puts off the next one.
 */
final class SceneCuts {
  /** In mean absolute error. Fast motion reaches this too, but gradually. */
  private static final double MIN_ERROR = 20;

  private static final double MIN_JUMP = 3;
  private static final int EVERY_NTH_MB = 3;

  private double previousError = Double.POSITIVE_INFINITY;

  /** Call it for every picture but the first. */
  boolean isCut(Plane source, Plane previous) {
    long sum = 0;
    int sampled = 0;
    int widthInMbs = source.width / 16;
    for (int mb = 0; mb < widthInMbs * (source.height / 16); mb += EVERY_NTH_MB, sampled++) {
      int at = source.offset(16 * (mb % widthInMbs), 16 * (mb / widthInMbs));
      sum +=
          Kernels.DISTORTION.sad(source.samples, at, previous.samples, at, source.stride, 16, 16);
    }
    double error = sum / (256.0 * sampled);
    boolean cut = error > MIN_ERROR && error > MIN_JUMP * previousError;
    previousError = error;
    return cut;
  }
}
