package io.mendcast.link.rtx;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;

/** The retransmissions that are to leave now, and the second copies that are to follow them. */
public final class RetransmissionQueue {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Duplicate(byte[] datagram, long dueNanos) {}

  /** About how long the next NACK takes to set out. */
  private static final double NACK_SECONDS = 0.007;

  /** A second copy waits while it can, so that one burst does not take both. */
  private static final double LONGEST_SPACING_SECONDS = 0.03;

  private final IntConsumer onWireBytes;
  private final Deque<byte[]> due = new ArrayDeque<>();
  private final PriorityQueue<Duplicate> duplicates =
      new PriorityQueue<>(Comparator.comparingLong(Duplicate::dueNanos));
  private long wireBytes;

  public RetransmissionQueue(IntConsumer onWireBytes) {
    this.onWireBytes = onWireBytes;
  }

  public void add(byte[] datagram) {
    wireBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
    onWireBytes.accept(datagram.length + RtpPacket.IP_UDP_BYTES);
    due.add(datagram);
  }

  /** Sends a datagram once more if no later retransmission of it could be in time. */
  public void duplicateIfLast(
      byte[] datagram, double secondsLeft, double roundTripSeconds, long nowNanos) {
    if (secondsLeft >= 0 && secondsLeft < 1.1 * roundTripSeconds + NACK_SECONDS) {
      double waitSeconds = Math.min(LONGEST_SPACING_SECONDS, secondsLeft - NACK_SECONDS);
      duplicates.add(new Duplicate(datagram, nowNanos + Math.round(1e9 * waitSeconds)));
    }
  }

  public long duplicateDueNanos() {
    return duplicates.isEmpty() ? Long.MAX_VALUE : duplicates.element().dueNanos();
  }

  public void releaseDuplicates(long nowNanos) {
    while (duplicateDueNanos() <= nowNanos) {
      add(duplicates.remove().datagram());
    }
  }

  public boolean isEmpty() {
    return due.isEmpty();
  }

  public byte[] take() {
    return due.remove();
  }

  /** Of all that was added, with IP and UDP. */
  public long wireBytes() {
    return wireBytes;
  }
}
