package io.mendcast.link.ecc;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;

/** Checks and corrects datagrams before anything reads them, and drops the uncorrectable ones. */
public final class EccDecoder {
  /** For so many datagrams after one with ECC, padding is taken for ECC. */
  private static final int MEMORY = 64;

  /** A packet without its ECC, and whether a checksum vouches for it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Checked(byte[] packet, boolean verified) {}

  /** Totals so far. Bytes include IP and UDP; the bits of uncorrectable packets are estimated. */
  public record Stats(
      long corrected, long uncorrectable, long uncorrectableBytes, long flippedBits) {}

  private int sinceVerified = MEMORY;

  /** The bits that were wrong in the last packets, for each of their bytes. */
  private double recentFlips;

  private long corrected;
  private long uncorrectable;
  private long uncorrectableBytes;
  private long flippedBits;

  public Optional<Checked> decode(byte[] datagram) {
    boolean expected = sinceVerified < MEMORY;
    boolean claimed = PacketEcc.claimsEcc(datagram);
    PacketEcc.Opened opened = expected || claimed ? PacketEcc.open(datagram).orElse(null) : null;
    if (opened != null) {
      sinceVerified = 0;
      recentFlips += ((double) opened.correctedBits() / datagram.length - recentFlips) / 8;
      corrected += opened.correctedBits() > 0 ? 1 : 0;
      flippedBits += opened.correctedBits();
      return Optional.of(new Checked(opened.packet(), true));
    }
    if (!claimed || !expected) {
      sinceVerified = Math.min(MEMORY, sinceVerified + 1);
      return Optional.of(new Checked(datagram, false));
    }
    // More bits were wrong than usual, and more still while all packets fail.
    double flips = 1 + 1.5 * recentFlips * datagram.length;
    recentFlips += (Math.min(0.2, flips / datagram.length) - recentFlips) / 8;
    flippedBits += Math.round(flips);
    uncorrectable++;
    uncorrectableBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
    return Optional.empty();
  }

  public Stats stats() {
    return new Stats(corrected, uncorrectable, uncorrectableBytes, flippedBits);
  }
}
