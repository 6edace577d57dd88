package io.mendcast.client.jitter;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.link.math.SlidingMinimum;

/**
 * Says when a picture is due: its media time, plus the link's own delay, plus the latency. The
 * link's own delay is the shortest transit of the last minute, which follows clock drift. If every
 * picture of the last two seconds was much slower than that, playout waits as much longer.
 */
public final class PlayoutClock {
  private final long latencyNanos;
  private final SlidingMinimum shortest = new SlidingMinimum(60 * Ticks.SECOND_NANOS);
  private final SlidingMinimum recent = new SlidingMinimum(2 * Ticks.SECOND_NANOS);
  private long newestTicks = Long.MIN_VALUE;
  private long previousTransitNanos = Long.MIN_VALUE;
  private long transitNanos;
  private long reorderNanos;
  private long reorderedPeriodTicks;

  /** Until a packet comes, takes it that {@code ticks} arrived at {@code nanos}. */
  public PlayoutClock(long latencyNanos, long ticks, long nanos) {
    this.latencyNanos = latencyNanos;
    transitNanos = nanos - Ticks.toNanos(ticks);
  }

  public boolean isSet() {
    return !recent.isEmpty();
  }

  /** Adds the delay of B pictures. */
  public void allowForReordering(int depth, double period) {
    reorderedPeriodTicks = Math.round(period);
    reorderNanos = Ticks.toNanos(Math.round(depth * period));
  }

  /** Only a picture's first packet counts: the others were paced. */
  public void observe(long ticks, long arrivalNanos) {
    if (ticks <= newestTicks) {
      return;
    }
    // A picture that B pictures follow is sent in the place of the first of them.
    long sentTicks =
        reorderNanos > 0 && newestTicks != Long.MIN_VALUE
            ? Math.min(ticks, newestTicks + reorderedPeriodTicks)
            : ticks;
    newestTicks = ticks;
    long transit = arrivalNanos - Ticks.toNanos(sentTicks);

    // The slower of two, so that one wrong timestamp cannot pull every deadline forward.
    long vouched = Math.max(transit, previousTransitNanos);
    previousTransitNanos = transit;
    shortest.add(vouched, arrivalNanos);
    recent.add(vouched, arrivalNanos);
    transitNanos = recent.get() - shortest.get() > latencyNanos / 2 ? recent.get() : shortest.get();
  }

  public long dueNanos(long ticks) {
    return Ticks.toNanos(ticks) + transitNanos + reorderNanos + latencyNanos;
  }

  /** When the picture would be due if no queue had made playout wait. */
  public long deadlineNanos(long ticks) {
    return dueNanos(ticks) - (isSet() ? transitNanos - shortest.get() : 0);
  }

  /** When the picture's first packet would arrive at the soonest. */
  public long soonestNanos(long ticks) {
    return deadlineNanos(ticks) - reorderNanos - latencyNanos;
  }

  /** The media time of a packet that arrives now without delay. */
  public long arrivingTicks(long nowNanos) {
    return Ticks.fromNanos(nowNanos - transitNanos);
  }
}
