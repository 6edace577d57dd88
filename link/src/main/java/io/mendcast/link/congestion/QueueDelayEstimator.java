package io.mendcast.link.congestion;

/**
 * How long packets wait in the link's queue: their transit now, less the shortest of the last half
 * minute or so.
 */
public final class QueueDelayEstimator {
  private static final long EPOCH_NANOS = 15_000_000_000L;

  private long epochNanos = Long.MIN_VALUE;
  private long earlierShortest = Long.MAX_VALUE;
  private long shortest = Long.MAX_VALUE;
  private long recentShortest = Long.MAX_VALUE;
  private long delayNanos;

  public void observe(long mediaNanos, long arrivalNanos) {
    if (arrivalNanos >= epochNanos + EPOCH_NANOS) {
      epochNanos = arrivalNanos;
      earlierShortest = shortest;
      shortest = Long.MAX_VALUE;
    }
    long transit = arrivalNanos - mediaNanos;
    shortest = Math.min(shortest, transit);
    recentShortest = Math.min(recentShortest, transit);
  }

  /** That of the quickest packet since the last call, so that jitter and pacing do not count. */
  public long takeNanos() {
    delayNanos =
        recentShortest == Long.MAX_VALUE
            ? delayNanos
            : Math.max(0, recentShortest - Math.min(shortest, earlierShortest));
    recentShortest = Long.MAX_VALUE;
    return delayNanos;
  }
}
