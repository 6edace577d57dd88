package io.mendcast.client.ingest;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.client.source.Arrival;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Passes a stream from any sender on as regular RTP: out of MPEG-TS, under one SSRC, and with
 * timestamps that advance.
 */
public final class Ingest {
  /** Mendcast's sender announces itself several times within this, and needs none of it. */
  private static final long ANNOUNCED_NANOS = 3 * Ticks.SECOND_NANOS;

  private record Track(SsrcSplicer splicer, Retimer retimer) {}

  private final Consumer<Arrival> out;
  private final TransportStreamInput transportStream;
  private final Map<Integer, Track> byPayloadType = new TreeMap<>();
  private long announcedUntilNanos = Long.MIN_VALUE;

  public Ingest(long latencyNanos, Consumer<Arrival> out) {
    this.out = out;
    transportStream = new TransportStreamInput(latencyNanos / 2, this::acceptRtp);
  }

  public void accept(Arrival arrival) {
    if (!arrival.verified() && ControlMessages.streamInfo(arrival.datagram()).isPresent()) {
      flush(arrival.nanos());
      announcedUntilNanos = arrival.nanos() + ANNOUNCED_NANOS;
    }
    if (arrival.verified() || arrival.nanos() < announcedUntilNanos) {
      out.accept(arrival);
    } else if (!transportStream.accept(arrival)) {
      acceptRtp(arrival);
    }
  }

  private void acceptRtp(Arrival arrival) {
    Optional<RtpPacket> packet =
        Rtcp.isRtcp(arrival.datagram()) ? Optional.empty() : RtpPacket.parse(arrival.datagram());
    if (packet.isEmpty()) {
      out.accept(arrival);
      return;
    }
    byPayloadType
        .computeIfAbsent(
            packet.get().payloadType(),
            type -> {
              Retimer retimer = new Retimer(each -> out.accept(each.arrival()));
              return new Track(new SsrcSplicer(retimer::accept), retimer);
            })
        .splicer()
        .accept(new RtpArrival(packet.get(), arrival));
  }

  /** Lets go of what waits for a later packet to explain it. */
  public void flush(long nowNanos) {
    transportStream.flush(nowNanos);
    for (Track track : byPayloadType.values()) {
      track.splicer().release(nowNanos);
      track.retimer().release(nowNanos);
    }
  }
}
