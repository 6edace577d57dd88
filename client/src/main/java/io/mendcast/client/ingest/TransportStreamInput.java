package io.mendcast.client.ingest;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.client.source.Arrival;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.ts.TsDemuxer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns H.264 in MPEG-TS, over RTP or bare UDP, into RTP packets of one NAL unit each. */
final class TransportStreamInput implements TsDemuxer.Listener {
  private static final int PAYLOAD_TYPE = 96;
  private static final int SSRC = 0x4D503254;
  private static final int USUAL_TS_PACKETS = 7;
  private static final int MAX_WAITING = 256;

  private final long patienceNanos;
  private final Consumer<Arrival> out;
  private final TsDemuxer demuxer = new TsDemuxer(this);

  /** RTP packets that came ahead of one that is missing. */
  private final List<RtpArrival> waiting = new ArrayList<>();

  private int expected = -1;
  private long bareUntilNanos = Long.MIN_VALUE;
  private long nowNanos;
  private int sequence;
  private int uncountedBytes;

  /** An RTP packet waits for so long for those that it has overtaken. */
  TransportStreamInput(long patienceNanos, Consumer<Arrival> out) {
    this.patienceNanos = patienceNanos;
    this.out = out;
  }

  /** Returns false if the datagram is not MPEG-TS. */
  boolean accept(Arrival arrival) {
    nowNanos = arrival.nanos();
    byte[] datagram = arrival.datagram();
    Optional<RtpPacket> packet =
        RtpPacket.parse(datagram).filter(each -> TsDemuxer.isTransportStream(each.payload()));
    boolean synced = TsDemuxer.isTransportStream(datagram);
    boolean bare = synced || nowNanos < bareUntilNanos;
    if (!bare && packet.isEmpty()) {
      return false;
    }
    bareUntilNanos = synced ? nowNanos + Ticks.SECOND_NANOS : bareUntilNanos;
    uncountedBytes += arrival.sentBytes() + RtpPacket.IP_UDP_BYTES;
    if (bare) {
      demuxer.read(datagram);
    } else {
      reorder(new RtpArrival(packet.get(), arrival));
    }
    demuxer
        .otherContent()
        .ifPresent(
            content -> {
              throw new UnsupportedStreamException(
                  "the stream is MPEG-TS with " + content + ", and only H.264 is played from it");
            });
    return true;
  }

  private void reorder(RtpArrival next) {
    int ahead = ahead(next);
    if (expected < 0 || Math.abs(ahead) > MAX_WAITING) {
      readWaiting(Long.MAX_VALUE);
      demuxer.skip();
      expected = next.packet().sequence();
    }
    waiting.add(next);
    readWaiting(nowNanos - patienceNanos);
  }

  private int ahead(RtpArrival packet) {
    return (short) (packet.packet().sequence() - expected);
  }

  private void readWaiting(long cameBeforeNanos) {
    waiting.sort(Comparator.comparingInt(this::ahead));
    while (!waiting.isEmpty()
        && (ahead(waiting.get(0)) <= 0
            || waiting.get(0).nanos() <= cameBeforeNanos
            || waiting.size() > MAX_WAITING)) {
      RtpArrival first = waiting.remove(0);
      int missing = ahead(first);
      if (missing > 0) {
        demuxer.skip();
        sequence += missing;
      }
      if (missing >= 0) {
        expected = (first.packet().sequence() + 1) & 0xFFFF;
        demuxer.read(first.packet().payload());
      }
    }
  }

  void flush(long nanos) {
    nowNanos = nanos;
    readWaiting(Long.MAX_VALUE);
    demuxer.finish();
  }

  /**
   * The first unit after a datagram answers for its bytes, so that the wire rate is the true one.
   */
  @Override
  public void onUnit(byte[] unit, int pts, boolean endsPicture) {
    byte[] datagram =
        new RtpPacket(PAYLOAD_TYPE, endsPicture, sequence++, pts, SSRC, unit).toBytes();
    int sentBytes = uncountedBytes - RtpPacket.IP_UDP_BYTES;
    uncountedBytes = 0;
    out.accept(new Arrival(datagram, nowNanos, sentBytes, false));
  }

  @Override
  public void onLoss(int tsPackets) {
    sequence += (tsPackets + USUAL_TS_PACKETS - 1) / USUAL_TS_PACKETS;
  }
}
