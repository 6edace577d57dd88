package io.mendcast.lab.report;

import java.util.Arrays;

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

  /** Bisects on the angle whose tangent is t over the root of the degrees of freedom. */
  static double criticalT(int freedom) {
    double low = 0;
    double high = Math.PI / 2;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      if (coverage(middle, freedom) < CONFIDENCE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sqrt(freedom) * Math.tan(low);
  }

  /** The probability within ±t, which is a finite series for whole degrees of freedom. */
  private static double coverage(double angle, int freedom) {
    boolean odd = freedom % 2 == 1;
    double cosine = Math.cos(angle);
    double term = odd ? cosine : 1;
    double sum = 0;
    for (int power = freedom % 2; power <= freedom - 2; power += 2) {
      sum += term;
      term *= cosine * cosine * (power + 1) / (power + 2);
    }
    return odd ? (angle + Math.sin(angle) * sum) * 2 / Math.PI : Math.sin(angle) * sum;
  }
}
