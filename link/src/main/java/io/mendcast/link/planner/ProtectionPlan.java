package io.mendcast.link.planner;

import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.link.fec.FecExtension;
import io.mendcast.proto.rtp.RtpPacket;

/**
 * How packets are protected.
 *
 * @param payloadBytes the most media in a packet
 * @param fecRatio FEC bytes for each byte of media
 * @param eccFailures the share of packets that bit errors may ruin in spite of their ECC
 */
public record ProtectionPlan(int payloadBytes, double fecRatio, double eccFailures) {
  public int eccStrength(int packetBytes, LinkConditions link) {
    return PacketEcc.strengthFor(packetBytes, link.bitErrorRate(), eccFailures);
  }

  /** The checksum and parity of a packet with this much media. */
  public int eccBytes(double mediaBytes, LinkConditions link) {
    int packetBytes = bytesBeforeEcc(mediaBytes);
    return PacketEcc.addedBytes(packetBytes, eccStrength(packetBytes, link));
  }

  int bytesBeforeEcc(double mediaBytes) {
    return (int)
        (RtpPacket.HEADER_BYTES
            + mediaBytes
            + (fecRatio > 0 ? FecExtension.BYTES + fecRatio * (mediaBytes + 24) : 0));
  }

  int datagramBytes(double mediaBytes, LinkConditions link) {
    return bytesBeforeEcc(mediaBytes) + eccBytes(mediaBytes, link);
  }
}
