package io.mendcast.client.jitter;

import io.mendcast.client.rtp.SequenceTracker;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Learns from timestamps and sequence numbers whether a stream has B pictures, and the delay that
 * they need.
 */
public final class ReorderDetector {
  /** H.264 holds back at most so many pictures. */
  public static final int MAX_DEPTH = 16;

  /**
   * A jump in time with no loss is how B pictures announce themselves. The first few are given the
   * depth of a pyramid for so many pictures, until it shows what follows.
   */
  private static final int WARY_PICTURES = 3;

  private static final int WARY_JUMPS = 8;
  private static final int WARY_DEPTH = 2;

  private final double period;
  private final Deque<Long> recentTicks = new ArrayDeque<>();
  private long newestSequence = Long.MIN_VALUE;
  private int depth;
  private int jumps;
  private int waryFor;

  public ReorderDetector(double period) {
    this.period = period;
  }

  /** Packets that the network reordered are passed over. */
  public void observe(long ticks, SequenceTracker.Position position) {
    if (!position.certain() || position.sequence() <= newestSequence) {
      return;
    }
    boolean follows = position.sequence() == newestSequence + 1;
    newestSequence = position.sequence();
    if (recentTicks.stream().noneMatch(earlier -> Math.abs(earlier - ticks) < period / 2)) {
      boolean jumped =
          follows && recentTicks.stream().allMatch(earlier -> ticks - earlier > 1.5 * period);
      waryFor = jumped && jumps++ < WARY_JUMPS ? WARY_PICTURES : Math.max(0, waryFor - 1);
      depth =
          Math.max(depth, (int) recentTicks.stream().filter(earlier -> earlier > ticks).count());
      recentTicks.add(ticks);
      if (recentTicks.size() > MAX_DEPTH) {
        recentTicks.remove();
      }
    }
  }

  public boolean isReordered() {
    return depth > 0;
  }

  /** In frame periods: the most pictures that are sent before one that is shown before them. */
  public int delay() {
    return Math.max(depth, waryFor > 0 ? WARY_DEPTH : 0);
  }
}
