package io.mendcast.client;

import io.mendcast.proto.rtp.Retransmission;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gets back the lost packets of one guarded stream: by solving for them, and by asking for them.
 */
final class Recovery {
  /** How a packet came to hand. */
  enum Way {
    DIRECT,
    RESENT,
    REBUILT
  }

  record Obtained(RtpPacket packet, Way way) {}

  private final int ssrc;
  private final int payloadType;
  private final Counters counters;
  private final RepairReader repair = new RepairReader();

  /** Null unless the sender listens. */
  private final @Nullable Requests requests;

  Recovery(Source source, Origin origin, ReceiverSettings settings, Counters counters) {
    this.counters = counters;
    ssrc = source.ssrc();
    payloadType = source.payloadType();
    StreamInfo info = source.info();
    requests =
        info != null && info.getTakesReports()
            ? new Requests(
                settings,
                info,
                Encodings.of(source, null),
                !origin.fromStart(),
                counters,
                origin.nanos())
            : null;
    if (info != null && requests != null && origin.fromStart()) {
      requests.gaps.expectFrom(info.getFirstSequence());
    }
  }

  /**
   * The packet in a datagram and those that it lets us rebuild, or none if it is not of this
   * stream.
   */
  List<Obtained> unpack(byte[] datagram) {
    Optional<Obtained> own =
        RtpPacket.parse(datagram)
            .flatMap(
                packet ->
                    packet.ssrc() == ssrc && packet.payloadType() == payloadType
                        ? Optional.of(new Obtained(packet, Way.DIRECT))
                        : Retransmission.unwrap(packet, ssrc, payloadType)
                            .map(original -> new Obtained(original, Way.RESENT)));
    return own.stream()
        .flatMap(
            first ->
                Stream.concat(
                    Stream.of(first),
                    repair.read(datagram, first.packet).stream()
                        .map(packet -> new Obtained(packet, Way.REBUILT))))
        .toList();
  }

  /** Notes a packet that is the first copy to come, or came by itself. */
  void note(Obtained obtained, long sequence, long ticks, long nowNanos) {
    Way way = obtained.way;
    counters.packetsResent += way == Way.RESENT ? 1 : 0;
    counters.packetsRebuilt += way == Way.REBUILT ? 1 : 0;
    if (requests != null && way == Way.DIRECT) {
      requests.gaps.arrived(sequence, nowNanos);
      requests.queue.observe(ticks, nowNanos);
      requests.onPacket(obtained.packet);
    } else if (requests != null) {
      requests.gaps.recovered(sequence);
    }
  }

  void onSenderHeard(long nowNanos) {
    if (requests != null) {
      requests.onSenderHeard(nowNanos);
    }
  }

  long deadlineNanos() {
    return requests == null ? Long.MAX_VALUE : requests.deadlineNanos();
  }

  Optional<byte[]> request(Reception reception, long nowNanos) {
    return requests != null && requests.deadlineNanos() <= nowNanos
        ? Optional.of(requests.next(reception, nowNanos))
        : Optional.empty();
  }
}
