package io.mendcast.link.congestion;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Spreads each picture's packets over a short time, so that they do not hit a queue at once. */
public final class Pacer {
  /** Whatever the frame rate, pacing takes at most a fifth of the usual playout delay. */
  static final long LONGEST_SPREAD_NANOS = 20_000_000;

  private static final long HURRIED_SPREAD_NANOS = 4_000_000;
  private static final long LONGEST_QUEUE_NANOS = 400_000_000;

  private record Timed(RtpPacket packet, long dueNanos) {}

  private final List<RtpPacket> added = new ArrayList<>();
  private final Deque<Timed> waiting = new ArrayDeque<>();

  private long spreadNanos = LONGEST_SPREAD_NANOS;
  private long bitsPerSecond;
  private long freeNanos = Long.MIN_VALUE;

  /**
   * Holds payloads to a rate, unless it is 0: on a narrow link, a large picture had better wait
   * here.
   */
  public void limit(long rate) {
    bitsPerSecond = rate;
  }

  /** Spreads a picture over less time, which leaves more for its retransmissions. */
  public void hurry(boolean hurried) {
    spreadNanos = hurried ? HURRIED_SPREAD_NANOS : LONGEST_SPREAD_NANOS;
  }

  /** The packets get their times in the next {@link #release}, when their coding is over. */
  public void add(List<RtpPacket> packets) {
    added.addAll(packets);
  }

  /** Returns the packets that are due. New ones are all due before {@code limitNanos}. */
  public List<RtpPacket> release(long nowNanos, long limitNanos) {
    spread(nowNanos, Math.max(nowNanos, Math.min(nowNanos + spreadNanos, limitNanos)) - nowNanos);
    List<RtpPacket> due = new ArrayList<>();
    while (nextDueNanos() <= nowNanos) {
      due.add(waiting.remove().packet());
    }
    return due;
  }

  public long nextDueNanos() {
    return waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().dueNanos();
  }

  public boolean isEmpty() {
    return waiting.isEmpty() && added.isEmpty();
  }

  private void spread(long startNanos, long spreadNanos) {
    long totalBytes = added.stream().mapToLong(packet -> packet.payload().length).sum();
    long bytesBefore = 0;
    for (RtpPacket packet : added) {
      long dueNanos = Math.max(freeNanos, startNanos + spreadNanos * bytesBefore / totalBytes);
      waiting.add(new Timed(packet, dueNanos));
      freeNanos =
          bitsPerSecond == 0
              ? dueNanos
              : Math.min(
                  startNanos + LONGEST_QUEUE_NANOS,
                  dueNanos + 8_000_000_000L * packet.payload().length / bitsPerSecond);
      bytesBefore += packet.payload().length;
    }
    added.clear();
  }
}
