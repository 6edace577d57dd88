package io.mendcast.link.rtx;

/**
 * When a stream without periodic keyframes gets one: on request, and now and then for those who
 * cannot ask.
 */
public final class KeyframeSchedule {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** Who may be watching, which sets the longest time between keyframes. */
  public enum Audience {
    /** A standard player may join at any time. */
    UNKNOWN(2),
    /** Nobody can ask, so this is how long a late joiner waits, and how long damage lasts. */
    ONE_WAY(2.8),
    /** A receiver that gets its lost packets back needs a keyframe only after an outage. */
    ASKS(10),
    /** A keyframe that must be small to be in time would blur the picture. */
    ASKS_ON_NARROW_LINK(60);

    private final double seconds;

    Audience(double seconds) {
      this.seconds = seconds;
    }
  }

  private final boolean periodicKeyframes;
  private long lastNanos;
  private boolean requested;
  private boolean urgent;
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

  /** A packet that left at this time will never reach the receiver. */
  public void onLostForGood(long sentNanos) {
    urgent |= sentNanos >= lastNanos;
  }

  /** Whether a keyframe, sent or about to be, ends the use of a packet that left at this time. */
  public boolean replaces(long sentNanos) {
    return urgent || sentNanos < lastNanos;
  }

  public boolean isDue(Audience audience, long nowNanos) {
    long since = nowNanos - lastNanos;
    return urgent
        || (requested && since >= SECOND_NANOS)
        || (!periodicKeyframes && since >= audience.seconds * SECOND_NANOS);
  }

  public void sent(long nowNanos) {
    granted += requested || urgent ? 1 : 0;
    requested = false;
    urgent = false;
    lastNanos = nowNanos;
  }

  public long granted() {
    return granted;
  }
}
