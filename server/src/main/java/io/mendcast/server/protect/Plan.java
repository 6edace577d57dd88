package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.repair.PacketGuard;
import io.mendcast.proto.repair.RepairExtension;
import io.mendcast.proto.rtp.RtpPacket;

/**
 * How packets are protected.
 *
 * @param sliceBytes the most video in a packet
 * @param repair repair bytes for each byte of video
 * @param failures the share of packets that bit errors may ruin in spite of their parity
 */
public record Plan(int sliceBytes, double repair, double failures) {
  /** With Ethernet's 1500 bytes, under IPv6 and UDP. */
  static final int MAX_PACKET_BYTES = 1452;

  static final Plan BARE = new Plan(1200, 0, 1);

  /** Before the guard. */
  int packetBytes(double videoBytes) {
    return (int)
        (RtpPacket.HEADER_BYTES
            + videoBytes
            + (repair > 0 ? RepairExtension.BYTES + repair * (videoBytes + 24) : 0));
  }

  int strength(int packetBytes, LinkQuality link) {
    return PacketGuard.strengthFor(packetBytes, link.bitErrorRate(), failures);
  }

  int guardedBytes(double videoBytes, LinkQuality link) {
    int packetBytes = packetBytes(videoBytes);
    return packetBytes + PacketGuard.addedBytes(packetBytes, strength(packetBytes, link));
  }
}
