package io.mendcast.proxy;

import io.mendcast.proxy.capture.IpPackets;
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
}
