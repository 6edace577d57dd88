package io.mendcast.link.math;

import java.util.ArrayDeque;

/**
 * The least of the recent samples. A pause between two samples counts for little of the window, so
 * that an outage does not wipe out what was known before it.
 */
public final class SlidingMinimum {
  private static final long LONGEST_STEP_NANOS = 250_000_000;

  private record Sample(long value, long ageMark) {}

  private final long windowNanos;

  /** Rising values, so the first is the minimum. */
  private final ArrayDeque<Sample> samples = new ArrayDeque<>();

  private long lastNanos;
  private long elapsedNanos;

  public SlidingMinimum(long windowNanos) {
    this.windowNanos = windowNanos;
  }

  public void add(long value, long nowNanos) {
    elapsedNanos +=
        samples.isEmpty() ? 0 : Math.max(0, Math.min(LONGEST_STEP_NANOS, nowNanos - lastNanos));
    lastNanos = nowNanos;
    while (!samples.isEmpty() && samples.getLast().value() >= value) {
      samples.removeLast();
    }
    samples.add(new Sample(value, elapsedNanos));
    while (elapsedNanos - samples.element().ageMark() > windowNanos) {
      samples.remove();
    }
  }

  public boolean isEmpty() {
    return samples.isEmpty();
  }

  /** There must have been a sample. */
  public long get() {
    return samples.element().value();
  }
}
