package io.mendcast.server.protect;

import io.mendcast.proto.repair.RepairExtension;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest packets, and picks those to send again: each once a round trip, within a share
 * of the rate.
 */
final class Resends {
  private static final int KEPT = 4096;
  private static final double MAX_SHARE = 0.5;
  private static final double BURST_SECONDS = 0.3;

  /**
   * A packet, its place in the window code if it has one, and when it was sent first and resent
   * last.
   */
  static final class Sent {
    final RtpPacket packet;
    final Optional<RepairExtension> place;
    private final long firstNanos;
    private long resentNanos = Long.MIN_VALUE;

    Sent(RtpPacket packet, Optional<RepairExtension> extension, long nowNanos) {
      this.packet = packet;
      place =
          extension.map(
              full -> new RepairExtension(full.firstSymbol(), full.symbolBytes(), 0, new byte[0]));
      firstNanos = nowNanos;
    }
  }

  private final @Nullable Sent[] history = new Sent[KEPT];
  private double creditBytes = Double.POSITIVE_INFINITY;
  private long creditNanos;

  void remember(Sent sent) {
    history[sent.packet.sequence() % KEPT] = sent;
  }

  Optional<Sent> request(int sequence, double roundTripSeconds, long wireRate, long nowNanos) {
    double bytesPerSecond = MAX_SHARE * wireRate / 8;
    creditBytes =
        Math.min(
            BURST_SECONDS * bytesPerSecond + Plan.MAX_PACKET_BYTES,
            creditBytes + Math.max(0, nowNanos - creditNanos) / 1e9 * bytesPerSecond);
    creditNanos = nowNanos;
    Sent sent = history[sequence % KEPT];
    if (sent == null
        || sent.packet.sequence() != sequence
        || creditBytes <= 0
        || nowNanos - sent.firstNanos > Controller.HORIZON_SECONDS * 1e9
        || nowNanos < sent.resentNanos + (long) (1.1e9 * roundTripSeconds) + 2_000_000) {
      return Optional.empty();
    }
    sent.resentNanos = nowNanos;
    creditBytes -= sent.packet.payload().length + RtpPacket.HEADER_BYTES + RtpPacket.IP_UDP_BYTES;
    return Optional.of(sent);
  }
}
