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
  /** The original sequence number, and the place among the FEC symbols. */
  private static final int RTX_BYTES = 2 + FecExtension.BYTES;

  private static final int LEAST_PAYLOAD_BYTES = 40;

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

  /** The same with no more media than lets a packet, or its retransmission, fit so many bytes. */
  ProtectionPlan within(int maxDatagramBytes, LinkConditions link) {
    return new ProtectionPlan(
        fittingPayload(payloadBytes, maxDatagramBytes, link), fecRatio, eccFailures);
  }

  /** The most media, up to {@code wanted}, that leaves room for the plan's protection. */
  public int fittingPayload(int wanted, int maxDatagramBytes, LinkConditions link) {
    int room = maxDatagramBytes - RTX_BYTES;
    int media = wanted;
    for (int bytes = datagramBytes(media, link);
        bytes > room && media > LEAST_PAYLOAD_BYTES;
        bytes = datagramBytes(media, link)) {
      media = Math.max(LEAST_PAYLOAD_BYTES, (int) ((long) media * room / bytes));
    }
    return media;
  }
}
