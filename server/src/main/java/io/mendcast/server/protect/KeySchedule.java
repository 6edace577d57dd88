package io.mendcast.server.protect;

/**
 * When a stream without periodic key pictures gets one: on request, and now and then for those who
 * cannot ask.
 */
final class KeySchedule {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** Receivers that repair their losses need a key picture only after an outage. */
  private static final long RARELY_NANOS = 10 * SECOND_NANOS;

  /** With no receiver in sight, a standard player may join at any time. */
  private static final long OFTEN_NANOS = 2 * SECOND_NANOS;

  private long lastNanos;
  private boolean requested;
  private long granted;

  KeySchedule(long nowNanos) {
    lastNanos = nowNanos;
  }

  /** A request that set out before the last key picture could arrive has been answered. */
  void request(double roundTripSeconds, long nowNanos) {
    requested |= nowNanos - lastNanos > (roundTripSeconds + 0.1) * SECOND_NANOS;
  }

  boolean isDue(boolean periodicKeys, boolean receiversRepair, long nowNanos) {
    long since = nowNanos - lastNanos;
    return (requested && since >= SECOND_NANOS)
        || (!periodicKeys && since >= (receiversRepair ? RARELY_NANOS : OFTEN_NANOS));
  }

  void sent(long nowNanos) {
    granted += requested ? 1 : 0;
    requested = false;
    lastNanos = nowNanos;
  }

  long granted() {
    return granted;
  }
}
