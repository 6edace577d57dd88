package io.mendcast.link.rtx;

import io.mendcast.link.fec.FecEncoder;
import io.mendcast.link.fec.FecExtension;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest packets, and picks those to retransmit: each once a round trip, within a share
 * of the rate.
 */
public final class RtxHistory {
  private static final int KEPT = 4096;
  private static final double MAX_SHARE = 0.5;
  private static final double BURST_SECONDS = 0.3;
  private static final int ETHERNET_MTU = 1500;

  private static final class Sent {
    final RtpPacket packet;
    final Optional<FecExtension> fecPosition;
    final long firstNanos;
    long retransmittedNanos = Long.MIN_VALUE;

    Sent(RtpPacket packet, Optional<FecExtension> fecPosition, long nowNanos) {
      this.packet = packet;
      this.fecPosition = fecPosition;
      firstNanos = nowNanos;
    }
  }

  private final @Nullable Sent[] history = new Sent[KEPT];
  private double creditBytes = Double.POSITIVE_INFINITY;
  private long creditNanos;
  private long retransmissions;

  /** A retransmission repeats the packet's place among the FEC symbols, but no repair symbols. */
  public void remember(RtpPacket packet, Optional<FecExtension> fec, long nowNanos) {
    history[packet.sequence() % KEPT] =
        new Sent(
            packet,
            fec.map(
                full -> new FecExtension(full.firstSymbol(), full.symbolBytes(), 0, new byte[0])),
            nowNanos);
  }

  /** The RTX packet that answers a NACK, or empty if none is due. */
  public Optional<byte[]> retransmit(
      int sequence, double roundTripSeconds, long wireRate, long nowNanos) {
    double bytesPerSecond = MAX_SHARE * wireRate / 8;
    creditBytes =
        Math.min(
            BURST_SECONDS * bytesPerSecond + ETHERNET_MTU,
            creditBytes + Math.max(0, nowNanos - creditNanos) / 1e9 * bytesPerSecond);
    creditNanos = nowNanos;
    Sent sent = history[sequence % KEPT];
    if (sent == null
        || sent.packet.sequence() != sequence
        || creditBytes <= 0
        || nowNanos - sent.firstNanos > FecEncoder.WINDOW_SECONDS * 1e9
        || nowNanos < sent.retransmittedNanos + (long) (1.1e9 * roundTripSeconds) + 2_000_000) {
      return Optional.empty();
    }
    sent.retransmittedNanos = nowNanos;
    creditBytes -= sent.packet.payload().length + RtpPacket.HEADER_BYTES + RtpPacket.IP_UDP_BYTES;
    RtpPacket rtx = RtxPacket.wrap(sent.packet, (int) retransmissions++);
    return Optional.of(sent.fecPosition.map(fec -> fec.attachTo(rtx)).orElseGet(rtx::toBytes));
  }

  public long retransmissions() {
    return retransmissions;
  }

  /** Seconds since the packet was first sent; infinite if it is forgotten. */
  public double ageSeconds(int sequence, long nowNanos) {
    Sent sent = history[sequence % KEPT];
    return sent == null || sent.packet.sequence() != sequence
        ? Double.POSITIVE_INFINITY
        : (nowNanos - sent.firstNanos) / 1e9;
  }
}
