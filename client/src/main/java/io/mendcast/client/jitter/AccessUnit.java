package io.mendcast.client.jitter;

import io.mendcast.client.rtp.SequenceTracker;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The packets that have arrived of one picture. */
final class AccessUnit {
  private record Entry(long sequence, RtpPacket packet) {}

  private final long ticks;
  private final List<Entry> arrived = new ArrayList<>();
  private long first = Long.MAX_VALUE;
  private long last = Long.MIN_VALUE;
  private boolean marked;
  private int bytes;

  AccessUnit(long ticks) {
    this.ticks = ticks;
  }

  void add(SequenceTracker.Position position, RtpPacket packet) {
    arrived.add(new Entry(position.sequence(), packet));
    bytes += heapBytes(packet);
    if (position.certain()) {
      first = Math.min(first, position.sequence());
      last = Math.max(last, position.sequence());
      marked = position.sequence() == last ? packet.marker() : marked;
    }
  }

  /** About what keeping a packet takes, which for an empty one is far more than its length. */
  static int heapBytes(RtpPacket packet) {
    return 128 + packet.payload().length;
  }

  long ticks() {
    return ticks;
  }

  int bytes() {
    return bytes;
  }

  /** Whether any of its sequence numbers is certain; if not, the next three mean nothing. */
  boolean isNumbered() {
    return first <= last;
  }

  long first() {
    return first;
  }

  long last() {
    return last;
  }

  boolean hasNoHoles() {
    return last - first + 1 == arrived.size();
  }

  boolean endsWithMarker() {
    return marked;
  }

  /** In sequence order. */
  List<RtpPacket> packets() {
    fillHoles();
    return arrived.stream()
        .sorted(Comparator.comparingLong(Entry::sequence))
        .map(entry -> entry.packet().withSequence((int) entry.sequence()))
        .toList();
  }

  /** A packet that came in the place of a missing one, one bit off its number, is that one. */
  private void fillHoles() {
    Set<Long> present = arrived.stream().map(Entry::sequence).collect(Collectors.toSet());
    for (int i = 1; i + 1 < arrived.size(); i++) {
      long hole = arrived.get(i - 1).sequence() + 1;
      Entry entry = arrived.get(i);
      if (arrived.get(i + 1).sequence() == hole + 1
          && Long.bitCount((entry.sequence() ^ hole) & 0xFFFF) == 1
          && !present.contains(hole)) {
        arrived.set(i, new Entry(hole, entry.packet()));
      }
    }
  }
}
