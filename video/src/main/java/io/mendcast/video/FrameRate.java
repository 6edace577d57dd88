package io.mendcast.video;

import java.math.BigInteger;

/** Frames a second, as a fraction in lowest terms. */
public record FrameRate(int numerator, int denominator) {
  public FrameRate {
    if (numerator <= 0 || denominator <= 0) {
      throw new IllegalArgumentException(
          "frame rate " + numerator + "/" + denominator + " must be positive");
    }
    int divisor = BigInteger.valueOf(numerator).gcd(BigInteger.valueOf(denominator)).intValue();
    numerator /= divisor;
    denominator /= divisor;
  }

  public static FrameRate of(int framesPerSecond) {
    return new FrameRate(framesPerSecond, 1);
  }

  /** Whether a rate is within the limits, 0.01 to 1000. */
  public static boolean isSupported(double perSecond) {
    return perSecond >= 0.01 && perSecond <= 1000;
  }

  public double perSecond() {
    return (double) numerator / denominator;
  }

  /** When frame {@code index} starts, on a clock of the given rate. Rounding does not add up. */
  public long ticksAt(long index, long ticksPerSecond) {
    return Math.round((double) index * denominator * ticksPerSecond / numerator);
  }

  @Override
  public String toString() {
    return denominator == 1 ? Integer.toString(numerator) : numerator + "/" + denominator;
  }
}
