package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;

/**
 * Tells a cut by a predicted picture that is suddenly large and much of it intra. As a key picture
 * it costs little more, gets a key picture's share of the rate, and puts off the next one.
 */
final class SceneCuts {
  private static final double MIN_INTRA_SHARE = 0.3;
  private static final double MIN_JUMP = 3;

  /** Of the last picture, as bits times step size. */
  private double previousComplexity = Double.POSITIVE_INFINITY;

  private double previousShare = 1;

  boolean isCut(Macroblocks mbs, int qp, long bits) {
    double share = intraShare(mbs);
    // A cut to a plain picture is not large, but hardly any of it is predicted.
    return share > MIN_INTRA_SHARE
        && (complexity(qp, bits) > MIN_JUMP * previousComplexity || share > previousShare + 0.6);
  }

  /** Call it with each picture that is sent. */
  void note(Macroblocks mbs, int qp, long bits) {
    previousComplexity = complexity(qp, bits);
    previousShare = intraShare(mbs);
  }

  private static double complexity(int qp, long bits) {
    return bits * Math.pow(2, qp / 6.0);
  }

  private static double intraShare(Macroblocks mbs) {
    int intra = 0;
    for (int mb = 0; mb < mbs.count(); mb++) {
      intra += MbType.isIntra(mbs.type(mb)) ? 1 : 0;
    }
    return (double) intra / mbs.count();
  }
}
