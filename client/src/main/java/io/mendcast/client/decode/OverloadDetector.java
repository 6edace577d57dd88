package io.mendcast.client.decode;

import io.mendcast.client.rtp.Ticks;

/** Says when to skip decoding, so that a receiver that is too slow gains no delay. */
public final class OverloadDetector {
  public static final long LONGEST_NANOS = Ticks.SECOND_NANOS / 2;

  /** Room to start a player and finish compiling. It shrinks by half a second each second. */
  private static final long OPENING_NANOS = 5 * Ticks.SECOND_NANOS;

  /** One long gap harms fewer pictures than many short ones, so skipping goes on down to this. */
  private static final long CAUGHT_UP_NANOS = Ticks.SECOND_NANOS / 50;

  private static final double MEMORY_NANOS = 3e8;

  /** Beyond this, mending only puts the receiver further behind. */
  private static final long BEHIND_NANOS = 400_000_000;

  private long firstNanos = Long.MAX_VALUE;
  private long lastEventNanos;
  private double backlogNanos;
  private boolean skipping;

  /** Notes that the receiver is only now dealing with what happened at {@code eventNanos}. */
  public void observe(long eventNanos, long nowNanos) {
    firstNanos = Math.min(firstNanos, eventNanos);
    long allowedNanos = Math.max(LONGEST_NANOS, OPENING_NANOS - (nowNanos - firstNanos) / 2);
    // Over time and not over packets, which come in bursts.
    backlogNanos +=
        (nowNanos - eventNanos - backlogNanos)
            * Math.min(1, Math.max(0, eventNanos - lastEventNanos) / MEMORY_NANOS);
    lastEventNanos = eventNanos;
    skipping = nowNanos - eventNanos > (skipping ? CAUGHT_UP_NANOS : allowedNanos);
  }

  /** Notes that nothing is waiting. */
  public void clear() {
    skipping = false;
  }

  /** How long packets have lately waited to be dealt with. */
  public long backlogNanos() {
    return Math.round(backlogNanos);
  }

  boolean isBehind() {
    return backlogNanos > BEHIND_NANOS;
  }

  boolean isSkipping() {
    return skipping;
  }
}
