package io.mendcast.client;

import io.mendcast.proto.repair.PacketGuard;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;

/**
 * Checks and corrects guarded datagrams before anything reads them, and drops those beyond repair.
 */
final class Gate {
  /** For so many datagrams after a guarded one, padding is taken for a guard. */
  private static final int MEMORY = 64;

  private final Counters counters;
  private int sinceGuarded = MEMORY;

  /** The bits that were wrong in the last correctable packet, for each of its bytes. */
  private double recentFlips;

  Gate(Counters counters) {
    this.counters = counters;
  }

  Optional<Arrival> admit(byte[] datagram, long nanos) {
    boolean expected = sinceGuarded < MEMORY;
    boolean claimed = PacketGuard.claimsGuard(datagram);
    PacketGuard.Opened opened =
        expected || claimed ? PacketGuard.open(datagram).orElse(null) : null;
    if (opened != null) {
      sinceGuarded = 0;
      recentFlips += ((double) opened.correctedBits() / datagram.length - recentFlips) / 8;
      counters.packetsCorrected += opened.correctedBits() > 0 ? 1 : 0;
      counters.flippedBits += opened.correctedBits();
      return Optional.of(new Arrival(opened.packet(), nanos, datagram.length, true));
    }
    if (!claimed || !expected) {
      sinceGuarded = Math.min(MEMORY, sinceGuarded + 1);
      return Optional.of(new Arrival(datagram, nanos));
    }
    // How many bits were wrong cannot be known: more than usual, and more still while all packets
    // fail.
    double flips = 1 + 1.5 * recentFlips * datagram.length;
    recentFlips += (Math.min(0.2, flips / datagram.length) - recentFlips) / 8;
    counters.flippedBits += Math.round(flips);
    counters.packetsRuined++;
    counters.wireBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
    return Optional.empty();
  }
}
