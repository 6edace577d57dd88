package io.mendcast.link.congestion;

/**
 * The rate beside a flow that keeps the queue full, where giving way to delay would mean starving.
 * It follows loss, as that flow does. Now and then it halves, so that a queue which is our own
 * drains.
 */
final class CompetingRate {
  /** Bits a second gained each second: about what TCP gains across a full queue. */
  private static final double GROWTH = 80_000;

  private static final double BACK_OFF = 0.8;
  private static final long LOSS_EVENT_NANOS = 500_000_000;
  private static final long CYCLE_NANOS = 8_000_000_000L;
  private static final long DRAIN_NANOS = 800_000_000;

  private final long startNanos;
  private double rate;
  private long grownNanos;
  private long backedOffNanos;

  CompetingRate(double rate, long nowNanos) {
    this.rate = rate;
    startNanos = nowNanos;
    grownNanos = nowNanos;
    backedOffNanos = nowNanos;
  }

  void onLoss(long nowNanos) {
    if (nowNanos - backedOffNanos > LOSS_EVENT_NANOS) {
      backedOffNanos = nowNanos;
      rate *= BACK_OFF;
    }
  }

  double next(double ceiling, long nowNanos) {
    rate = Math.min(ceiling, rate + GROWTH * (nowNanos - grownNanos) / 1e9);
    grownNanos = nowNanos;
    return (nowNanos - startNanos) % CYCLE_NANOS > CYCLE_NANOS - DRAIN_NANOS ? rate / 2 : rate;
  }
}
