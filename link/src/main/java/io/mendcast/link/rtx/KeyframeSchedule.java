package io.mendcast.link.rtx;

/**
 * When a stream without periodic keyframes gets one: on request, and now and then for those who
 * cannot ask.
 */
public final class KeyframeSchedule {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** Receivers that get their lost packets back need a keyframe only after an outage. */
  private static final long RARELY_NANOS = 10 * SECOND_NANOS;

  /** With no receiver in sight, a standard player may join at any time. */
  private static final long OFTEN_NANOS = 2 * SECOND_NANOS;

  private final boolean periodicKeyframes;
  private long lastNanos;
  private boolean requested;
  private long granted;

  /** {@code periodicKeyframes} if the media has keyframes of its own accord. */
  public KeyframeSchedule(boolean periodicKeyframes, long nowNanos) {
    this.periodicKeyframes = periodicKeyframes;
    lastNanos = nowNanos;
  }

  /** A request that set out before the last keyframe could arrive has been answered. */
  public void request(double roundTripSeconds, long nowNanos) {
    requested |= nowNanos - lastNanos > (roundTripSeconds + 0.1) * SECOND_NANOS;
  }

  public boolean isDue(boolean receiversRecover, long nowNanos) {
    long since = nowNanos - lastNanos;
    return (requested && since >= SECOND_NANOS)
        || (!periodicKeyframes && since >= (receiversRecover ? RARELY_NANOS : OFTEN_NANOS));
  }

  public void sent(long nowNanos) {
    granted += requested ? 1 : 0;
    requested = false;
    lastNanos = nowNanos;
  }

  public long granted() {
    return granted;
  }
}
