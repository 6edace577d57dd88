package io.mendcast.lab.report;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A mean with its 95% confidence interval.
 *
 * @param margin half the width of the interval, or NaN where there is none
 */
public record Estimate(double mean, double margin) {
  private static final double CONFIDENCE = 0.95;

  /** A figure without an interval. */
  public static Estimate exactly(double value) {
    return new Estimate(value, Double.NaN);
  }

  /** The mean of independent samples, with Student's interval if there are two or more. */
  public static Estimate of(double... samples) {
    double mean = Arrays.stream(samples).average().orElse(Double.NaN);
    int freedom = samples.length - 1;
    if (freedom < 1) {
      return exactly(mean);
    }
    double variance = Arrays.stream(samples).map(x -> (x - mean) * (x - mean)).sum() / freedom;
    return new Estimate(mean, criticalT(freedom) * Math.sqrt(variance / samples.length));
  }

  public double low() {
    return Double.isNaN(margin) ? mean : mean - margin;
  }

  public double high() {
    return Double.isNaN(margin) ? mean : mean + margin;
  }

  static double criticalT(int freedom) {
    return TDistribution.of(freedom).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
  }
}
