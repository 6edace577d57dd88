package io.mendcast.client.jitter;

import io.mendcast.client.rtp.Ticks;
import java.util.ArrayDeque;

/**
 * Says when a picture is due: its media time, plus the shortest transit of the last two seconds,
 * plus the latency. The sliding minimum follows clock drift and changes of route, but not jitter.
 */
public final class PlayoutClock {
  private static final long WINDOW_NANOS = 2 * Ticks.SECOND_NANOS;

  private record Sample(long arrivalNanos, long transitNanos) {}

  private final long latencyNanos;

  /** Rising transits, so the first is the minimum. */
  private final ArrayDeque<Sample> window = new ArrayDeque<>();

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
    return !window.isEmpty();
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
    add(new Sample(arrivalNanos, Math.max(transit, previousTransitNanos)));
    previousTransitNanos = transit;
  }

  private void add(Sample sample) {
    while (!window.isEmpty() && window.getLast().transitNanos() >= sample.transitNanos()) {
      window.removeLast();
    }
    window.add(sample);
    while (sample.arrivalNanos() - window.element().arrivalNanos() > WINDOW_NANOS) {
      window.remove();
    }
    transitNanos = window.element().transitNanos();
  }

  public long dueNanos(long ticks) {
    return Ticks.toNanos(ticks) + transitNanos + reorderNanos + latencyNanos;
  }

  /** The media time of a packet that arrives now without delay. */
  public long arrivingTicks(long nowNanos) {
    return Ticks.fromNanos(nowNanos - transitNanos);
  }
}
