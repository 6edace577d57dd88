package io.mendcast.proxy.capture;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Puts the IP and UDP headers back on a datagram. */
public final class IpPackets {
  private static final int IPV4_BYTES = 20;
  private static final int IPV6_BYTES = 40;
  private static final int UDP_BYTES = 8;
  private static final byte UDP = 17;
  private static final byte HOP_LIMIT = 64;

  private IpPackets() {}

  /** IPv4 if both ends are; otherwise IPv6, with an IPv4 end in its mapped form. */
  public static byte[] udp(InetSocketAddress from, InetSocketAddress to, byte[] payload) {
    byte[] source = from.getAddress().getAddress();
    byte[] destination = to.getAddress().getAddress();
    boolean isV4 = source.length == 4 && destination.length == 4;
    int udpLength = UDP_BYTES + payload.length;
    ByteBuffer packet = ByteBuffer.allocate((isV4 ? IPV4_BYTES : IPV6_BYTES) + udpLength);
    if (isV4) {
      packet.putShort((short) 0x4500).putShort((short) packet.capacity()).putInt(0);
      packet.put(HOP_LIMIT).put(UDP).putShort((short) 0).put(source).put(destination);
      packet.putShort(10, checksum(packet.array(), 0, IPV4_BYTES, 0));
    } else {
      packet.putInt(6 << 28).putShort((short) udpLength).put(UDP).put(HOP_LIMIT);
      packet.put(asV6(source)).put(asV6(destination));
    }
    int udpStart = packet.position();
    packet.putShort((short) from.getPort()).putShort((short) to.getPort());
    packet.putShort((short) udpLength).putShort((short) 0).put(payload);
    // The addresses end the IP header, so the pseudo-header's sum can start at them.
    int addressesStart = udpStart - (isV4 ? 8 : 32);
    short sum = checksum(packet.array(), addressesStart, packet.capacity(), UDP + udpLength);
    return packet.putShort(udpStart + 6, sum == 0 ? -1 : sum).array();
  }

  private static byte[] asV6(byte[] address) {
    return address.length == 16
        ? address
        : ByteBuffer.allocate(16).putLong(0).putInt(0xffff).put(address).array();
  }

  /** RFC 1071. */
  private static short checksum(byte[] bytes, int start, int end, int initial) {
    long sum = initial;
    for (int i = start; i < end; i++) {
      sum += (bytes[i] & 0xffL) << ((i - start) % 2 == 0 ? 8 : 0);
    }
    while (sum > 0xffff) {
      sum = (sum & 0xffff) + (sum >> 16);
    }
    return (short) ~sum;
  }
}
