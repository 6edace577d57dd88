package io.mendcast.link.congestion;

/**
 * The link's capacity: the bytes that it delivered over the time that it was busy with them. Idle
 * time does not count, so a link shows its capacity without being filled.
 */
final class CapacityEstimator {
  /** A link that serves bytes at an even pace shows less. */
  static final double STEADY_JITTER_SECONDS = 0.005;

  private static final double MEMORY_SECONDS = 0.4;
  private static final double JITTER_MEMORY_SECONDS = 1.5;

  /** A longer pause is an outage, which says nothing of the capacity after it. */
  private static final double OUTAGE_SECONDS = 0.4;

  /** Arrival times are no more exact than this. */
  private static final double RESOLUTION_SECONDS = 0.001;

  /** One long wait is not jitter. */
  private static final double LARGEST_ERROR_SECONDS = 0.02;

  private static final int TURN_BYTES = 1200;

  private long bytesSinceIdle;
  private double bits;
  private double busySeconds;
  private double squaredErrors;
  private double samples;

  /**
   * The link has fallen idle. A radio link, which shows as jitter, gives its turns by the packet,
   * and the wait for a turn would make it look slow after a frame that left the turn half used.
   */
  void onIdle() {
    bits +=
        jitterSeconds() > STEADY_JITTER_SECONDS
            ? 8.0 * Math.max(0, TURN_BYTES - bytesSinceIdle)
            : 0;
    bytesSinceIdle = 0;
  }

  /**
   * A packet kept the link busy for {@code busy} seconds, and {@code elapsed} have passed since the
   * one before.
   */
  void add(int bytes, double busy, double elapsed) {
    if (busy > OUTAGE_SECONDS) {
      return;
    }
    double kept = Math.exp(-Math.min(elapsed, MEMORY_SECONDS / 4) / MEMORY_SECONDS);
    bits = kept * bits + 8.0 * bytes;
    busySeconds = kept * busySeconds + busy;
    bytesSinceIdle += bytes;

    double error = Math.min(LARGEST_ERROR_SECONDS, Math.abs(busy - 8.0 * bytes / bitsPerSecond()));
    double slowlyKept = Math.exp(-elapsed / JITTER_MEMORY_SECONDS);
    squaredErrors = slowlyKept * squaredErrors + error * error;
    samples = slowlyKept * samples + 1;
  }

  double bitsPerSecond() {
    return bits == 0 ? Double.POSITIVE_INFINITY : bits / Math.max(RESOLUTION_SECONDS, busySeconds);
  }

  /** How far a packet's time on the link usually is from what its size explains. */
  double jitterSeconds() {
    return samples == 0 ? 0 : Math.sqrt(squaredErrors / samples);
  }
}
