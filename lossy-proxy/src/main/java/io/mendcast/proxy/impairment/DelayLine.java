package io.mendcast.proxy.impairment;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Items in flight. They leave in the order in which they entered, whatever their times, except for
 * those that were held back to be overtaken.
 */
public final class DelayLine<T> {
  /** Without a bound, the last request of a conversation would wait for ever. */
  public static final long LONGEST_HOLD_NANOS = 100_000_000;

  private record Timed<T>(T item, long dueNanos) {}

  private final Deque<Timed<T>> inOrder = new ArrayDeque<>();
  private final Deque<Timed<T>> held = new ArrayDeque<>();

  /** Adds an item, and returns how many held ones it overtakes. */
  public int add(T item, long dueNanos) {
    while (!held.isEmpty() && held.element().dueNanos() < dueNanos) {
      inOrder.add(held.remove());
    }
    int overtaken = held.size();
    inOrder.add(new Timed<>(item, dueNanos));
    while (!held.isEmpty()) {
      inOrder.add(new Timed<>(held.remove().item(), dueNanos));
    }
    return overtaken;
  }

  public void holdBack(T item, long dueNanos) {
    held.add(new Timed<>(item, dueNanos + LONGEST_HOLD_NANOS));
  }

  public long nextDueNanos() {
    return front().isEmpty() ? Long.MAX_VALUE : front().element().dueNanos();
  }

  public T remove() {
    return front().remove().item();
  }

  private Deque<Timed<T>> front() {
    return inOrder.isEmpty() ? held : inOrder;
  }
}
