package io.mendcast.proxy;

import io.mendcast.proxy.capture.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Writes datagrams as raw IP packets to a pcap file. Thread-safe. */
public final class PcapWriter implements Closeable {
  private static final int MICROSECOND_MAGIC = 0xa1b2c3d4;
  private static final int SNAP_BYTES = 262_144;
  private static final int LINK_TYPE_RAW_IP = 101;
  private static final int RECORD_HEADER_BYTES = 16;

  private final Recording file;
  private final long epochNanosAtZero;

  /** {@code epochNanosAtZero} is the date at which the link's clock read 0. */
  public PcapWriter(OutputStream out, long epochNanosAtZero) {
    this.epochNanosAtZero = epochNanosAtZero;
    file = new Recording(out);
    ByteBuffer header = ByteBuffer.allocate(24).putInt(MICROSECOND_MAGIC);
    header.putShort((short) 2).putShort((short) 4).putLong(0);
    file.append(header.putInt(SNAP_BYTES).putInt(LINK_TYPE_RAW_IP).array());
  }

  public void write(InetSocketAddress from, InetSocketAddress to, byte[] datagram, long nowNanos) {
    byte[] packet = IpPackets.udp(from, to, datagram);
    long micros = (epochNanosAtZero + nowNanos) / 1000;
    ByteBuffer record = ByteBuffer.allocate(RECORD_HEADER_BYTES + packet.length);
    record.putInt((int) (micros / 1_000_000)).putInt((int) (micros % 1_000_000));
    file.append(record.putInt(packet.length).putInt(packet.length).put(packet).array());
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** Puts the IP and UDP headers back on a datagram. */
  private static final class IpPackets {
    private static final int IPV4_BYTES = 20;
    private static final int IPV6_BYTES = 40;
    private static final int UDP_BYTES = 8;
    private static final byte UDP = 17;
    private static final byte HOP_LIMIT = 64;

    private IpPackets() {}

    /** IPv4 if both ends are; otherwise IPv6, with an IPv4 end in its mapped form. */
    static byte[] udp(InetSocketAddress from, InetSocketAddress to, byte[] payload) {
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
}
