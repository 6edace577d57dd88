package io.mendcast.resilience.watermark;

import io.mendcast.codec.h263.recon.DctCoefficients;

/**
 * A coefficient with the density exp(-|x| / mean) / (2 mean), under H.263's quantizer.
 * docs/reference/schemes.md derives the sums.
 */
record Laplacian(double mean) {
  double variance() {
    return 2 * mean * mean;
  }

  /**
   * E[r²] of the dequantized value r: the error against the unmarked picture if it is cut (equation
   * 2).
   */
  double quantizedEnergy(int qp, boolean intra) {
    double step = 2.0 * qp;
    double first = DctCoefficients.dequantize(1, qp);
    double q = Math.exp(-step / mean);
    return nonZero(qp, intra)
        * (first * first
            + 2 * first * step * q / (1 - q)
            + step * step * q * (1 + q) / ((1 - q) * (1 - q)));
  }

  /** E[x² - (x - r)²]: how much the error against the source grows if it is cut. */
  double gain(int qp, boolean intra) {
    double step = 2.0 * qp;
    double first = DctCoefficients.dequantize(1, qp);
    double q = Math.exp(-step / mean);
    // Without memory, the mean of x lies equally far from r in every bin.
    double bias = DctCoefficients.threshold(qp, intra) + mean - step * q / (1 - q) - first;
    return quantizedEnergy(qp, intra)
        + 2 * bias * nonZero(qp, intra) * (first + step * q / (1 - q));
  }

  private double nonZero(int qp, boolean intra) {
    return Math.exp(-DctCoefficients.threshold(qp, intra) / mean);
  }
}
