package io.mendcast.link.congestion;

/**
 * Keeps the rate below the link's where there are no arrival times for each packet. It tells a full
 * queue from random loss by the delay that it adds.
 */
public final class BandwidthEstimator {
  private static final double FULL_SECONDS = 0.04;
  private static final double EMPTY_SECONDS = 0.015;

  /** Of the link's rate. The rest drains the queue, and is room for large pictures. */
  private static final double SAFE_SHARE = 0.8;

  private static final double LEAST_SHARE = 0.05;

  /** In bits a second, since a ceiling may lie far above any link. */
  private static final double HIGHEST_FLOOR = 200_000;

  /** Growth in a second: near the rate that last filled the queue, and well away from it. */
  private static final double CAREFUL_GROWTH = 0.05;

  private static final double BOLD_GROWTH = 0.3;

  private final long ceiling;
  private double rate;
  private double capacity = Double.POSITIVE_INFINITY;
  private int fullReports;
  private double fullSeconds;
  private double fullBits;

  public BandwidthEstimator(long ceiling) {
    this.ceiling = ceiling;
    rate = (double) ceiling;
  }

  /**
   * Takes the verdict of the {@link CongestionController}, and goes on from there if that falls
   * silent.
   */
  public void adopt(long newRate, boolean queueing) {
    rate = (double) newRate;
    fullReports = queueing ? 1 : 0;
  }

  public long rate() {
    return Math.round(rate);
  }

  public boolean isLimiting() {
    return rate() < ceiling;
  }

  public boolean isQueueing() {
    return fullReports > 0;
  }

  /**
   * {@code bits} crossed the link in {@code seconds}, and the quickest of them queued for {@code
   * queueSeconds}.
   */
  public void update(double bits, double seconds, double queueSeconds) {
    boolean full = queueSeconds > FULL_SECONDS;
    fullReports = full ? fullReports + 1 : 0;
    fullSeconds = full ? 0.8 * fullSeconds + seconds : 0;
    fullBits = full ? 0.8 * fullBits + bits : 0;
    if (fullReports >= 2) {
      // While there is a queue, the link delivers all that it can.
      capacity = fullBits / fullSeconds;
      rate =
          Math.max(
              Math.min(HIGHEST_FLOOR, LEAST_SHARE * ceiling),
              Math.min(rate, SAFE_SHARE * capacity));
    } else if (queueSeconds < EMPTY_SECONDS) {
      boolean near = rate > 0.9 * SAFE_SHARE * capacity && rate < 1.05 * capacity;
      rate =
          Math.min(
              (double) ceiling,
              rate * (1 + Math.min(1, seconds) * (near ? CAREFUL_GROWTH : BOLD_GROWTH)));
    }
  }
}
