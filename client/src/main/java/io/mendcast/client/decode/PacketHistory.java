package io.mendcast.client.decode;

import io.mendcast.client.jitter.JitterBuffer;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The packets of the latest periods that went to the decoder, so that a late one can join its
 * picture.
 */
final class PacketHistory {
  private static final int DEPTH = 32;

  /** Each late packet has its whole period unpacked again, and a stuck timestamp never ends it. */
  private static final int MAX_LATE_PACKETS = 1024;

  private static final int MAX_LATE_BYTES = 1 << 20;

  private static final class Period {
    long ticks;
    final long lastSequence;
    final boolean whole;
    final List<RtpPacket> packets;
    int latePackets;
    int lateBytes;

    Period(JitterBuffer.Taken taken, boolean whole) {
      this.whole = whole;
      ticks = taken.ticks();
      lastSequence = taken.lastSequence();
      packets = new ArrayList<>(taken.packets());
    }

    boolean hasRoom() {
      return latePackets < MAX_LATE_PACKETS && lateBytes < MAX_LATE_BYTES;
    }
  }

  /**
   * All packets of a period, and how many periods ago it was decoded, from 1. A {@code whole} one
   * lacked no macroblock.
   */
  record Amended(int age, List<RtpPacket> packets, boolean whole) {}

  private final Deque<Period> periods = new ArrayDeque<>();

  void add(JitterBuffer.Taken taken, boolean whole) {
    periods.addFirst(new Period(taken, whole));
    if (periods.size() > DEPTH) {
      periods.removeLast();
    }
  }

  Optional<Amended> addLate(long ticks, double period, long sequence, RtpPacket packet) {
    if (periods.stream().noneMatch(each -> Math.abs(each.ticks - ticks) < period / 2)) {
      // The packet tells the time of a picture that was lost whole.
      periods.stream()
          .filter(each -> each.ticks == JitterBuffer.Taken.UNTIMED && each.lastSequence >= sequence)
          .reduce((newer, older) -> older)
          .or(() -> lostNear(ticks))
          .ifPresent(lost -> lost.ticks = ticks);
    }
    int age = 1;
    for (Period each : periods) {
      if (Math.abs(each.ticks - ticks) < period / 2 && each.hasRoom()) {
        each.latePackets++;
        each.lateBytes += packet.payload().length;
        each.packets.add(packet);
        each.packets.sort(
            Comparator.comparingInt(other -> (short) (other.sequence() - packet.sequence())));
        return Optional.of(new Amended(age, each.packets, each.whole));
      }
      age++;
    }
    return Optional.empty();
  }

  /**
   * Where the sender has also dropped frames, a lost picture may have been put at the wrong time.
   */
  private Optional<Period> lostNear(long ticks) {
    Optional<Period> after =
        periods.stream().takeWhile(each -> each.ticks > ticks).reduce((newer, older) -> older);
    Optional<Period> before = periods.stream().dropWhile(each -> each.ticks > ticks).findFirst();
    return Stream.concat(before.stream(), after.stream())
        .filter(each -> each.packets.isEmpty() && each.ticks != JitterBuffer.Taken.UNTIMED)
        .findFirst();
  }
}
