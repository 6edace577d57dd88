package io.mendcast.client.decode;

import io.mendcast.client.rtp.Ticks;

/** Says when to skip decoding, so that a receiver that is too slow gains no delay. */
public final class OverloadDetector {
  public static final long LONGEST_NANOS = Ticks.SECOND_NANOS / 2;

  /** Room to start a player and finish compiling. It shrinks by half a second each second. */
  private static final long OPENING_NANOS = 5 * Ticks.SECOND_NANOS;

  /** One long gap harms fewer pictures than many short ones, so skipping goes on down to this. */
  private static final long CAUGHT_UP_NANOS = Ticks.SECOND_NANOS / 50;

  private long firstNanos = Long.MAX_VALUE;
  private boolean skipping;

  /** Notes that the receiver is only now dealing with what happened at {@code eventNanos}. */
  public void observe(long eventNanos, long nowNanos) {
    firstNanos = Math.min(firstNanos, eventNanos);
    long allowedNanos = Math.max(LONGEST_NANOS, OPENING_NANOS - (nowNanos - firstNanos) / 2);
    skipping = nowNanos - eventNanos > (skipping ? CAUGHT_UP_NANOS : allowedNanos);
  }

  /** Notes that nothing is waiting. */
  public void clear() {
    skipping = false;
  }

  boolean isSkipping() {
    return skipping;
  }
}
