package io.mendcast.client.relay;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Puts packets in order. Each waits until it is due, which is also when those missing before it are
 * given up.
 */
final class ReorderQueue {
  private static final int MAX_BYTES = 32 << 20;
  private static final int ENTRY_BYTES = 128;

  /** Takes a packet, and how many are missing just before it. */
  interface Listener {
    void onPacket(RtpPacket packet, long missing);
  }

  private record Entry(RtpPacket packet, long dueNanos) {}

  private final boolean eager;
  private final Listener out;
  private final NavigableMap<Long, Entry> waiting = new TreeMap<>();
  private long next = Long.MIN_VALUE;
  private int bytes;

  /** An {@code eager} queue lets a packet go at once if none is missing before it. */
  ReorderQueue(boolean eager, Listener out) {
    this.eager = eager;
    this.out = out;
  }

  /** Returns false if the packet's turn has passed. */
  boolean add(long sequence, RtpPacket packet, long dueNanos) {
    if (sequence < next) {
      return false;
    }
    // A packet that was repaired must not hold up those after it.
    Map.Entry<Long, Entry> later = waiting.higherEntry(sequence);
    if (waiting.putIfAbsent(
            sequence,
            new Entry(
                packet, later == null ? dueNanos : Math.min(dueNanos, later.getValue().dueNanos)))
        == null) {
      bytes += ENTRY_BYTES + packet.payload().length;
    }
    return true;
  }

  long nextDeadlineNanos() {
    return waiting.isEmpty() ? Long.MAX_VALUE : waiting.firstEntry().getValue().dueNanos;
  }

  void release(long nowNanos) {
    while (!waiting.isEmpty()
        && (nextDeadlineNanos() <= nowNanos
            || bytes > MAX_BYTES
            || (eager && waiting.firstKey() == next))) {
      Map.Entry<Long, Entry> first = waiting.pollFirstEntry();
      long missing = next == Long.MIN_VALUE ? 0 : first.getKey() - next;
      next = first.getKey() + 1;
      bytes -= ENTRY_BYTES + first.getValue().packet.payload().length;
      out.onPacket(first.getValue().packet, missing);
    }
  }
}
