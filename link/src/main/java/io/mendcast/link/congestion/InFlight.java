package io.mendcast.link.congestion;

import io.mendcast.proto.rtcp.RtcpPacket;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The packets that have left, and that no report has yet settled, in the order of their leaving.
 */
final class InFlight {
  static final long UNKNOWN = Long.MIN_VALUE;
  private static final int MAX_PACKETS = 8192;

  /** A packet on the wire. Its arrival is by the receiver's clock. */
  static final class Packet {
    final int ssrc;
    final int sequence;
    final int bytes;
    final long sentNanos;
    long arrivalNanos = UNKNOWN;

    /** A packet whose reports were all lost has neither arrived nor been lost. */
    boolean lost;

    Packet(int ssrc, int sequence, int bytes, long sentNanos) {
      this.ssrc = ssrc;
      this.sequence = sequence;
      this.bytes = bytes;
      this.sentNanos = sentNanos;
    }

    boolean hasArrived() {
      return arrivalNanos != UNKNOWN;
    }
  }

  private final Deque<Packet> packets = new ArrayDeque<>();

  void add(Packet packet) {
    packets.add(packet);
    if (packets.size() > MAX_PACKETS) {
      packets.remove();
    }
  }

  Collection<Packet> packets() {
    return packets;
  }

  /** Takes out all packets up to the last that has arrived: a queue keeps their order. */
  List<Packet> settle(List<RtcpPacket.Arrivals> streams, long reportNanos) {
    int settled = 0;
    int index = 0;
    for (Packet packet : packets) {
      index++;
      for (RtcpPacket.Arrivals stream : streams) {
        if (stream.ssrc() == packet.ssrc) {
          read(stream, packet, reportNanos);
        }
      }
      settled = packet.hasArrived() ? index : settled;
    }
    return Stream.generate(packets::remove).limit(settled).toList();
  }

  private static void read(RtcpPacket.Arrivals stream, Packet packet, long reportNanos) {
    int at = (short) (packet.sequence - stream.firstSequence());
    if (at >= 0) {
      int offset =
          at < stream.offsets().size()
              ? stream.offsets().get(at)
              : RtcpPacket.Arrivals.NOT_RECEIVED;
      packet.lost = offset == RtcpPacket.Arrivals.NOT_RECEIVED;
      if (!packet.lost) {
        packet.arrivalNanos =
            reportNanos - offset * 1_000_000_000L / RtcpPacket.Arrivals.UNITS_PER_SECOND;
      }
    }
  }
}
