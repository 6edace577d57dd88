package io.mendcast.lab.carry;

import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Sends numbered datagrams at a steady rate, and notes which come back intact and in time. */
final class Traffic implements AutoCloseable {
  static final int BYTES = 1316;

  private static final byte TS_SYNC = 0x47;
  private static final int STAMP_BYTES = 1 + Integer.BYTES + Long.BYTES;

  private final long allowedNanos;
  private final BitSet inTime = new BitSet();
  private final UdpEndpoint sink;
  private final DatagramChannel source;
  private int sent;

  Traffic(Duration allowed) throws IOException {
    allowedNanos = allowed.toNanos();
    source = DatagramChannel.open().bind(loopback(0));
    sink = UdpEndpoint.bind(loopback(0), this::note);
  }

  static InetSocketAddress loopback(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  int sinkPort() {
    return sink.localAddress().getPort();
  }

  /** How many datagrams have been sent. */
  int sent() {
    return sent;
  }

  void send(int port, long bitsPerSecond, Duration length) throws IOException {
    InetSocketAddress input = loopback(port);
    long startNanos = System.nanoTime();
    double intervalNanos = 8e9 * BYTES / bitsPerSecond;
    for (long i = 0; i * intervalNanos < length.toNanos(); i++) {
      LockSupport.parkNanos(startNanos + (long) (i * intervalNanos) - System.nanoTime());
      source.send(ByteBuffer.wrap(datagram(sent++, System.nanoTime())), input);
    }
  }

  private static byte[] datagram(int number, long nanos) {
    byte[] bytes = new byte[BYTES];
    new SplittableRandom(number ^ nanos).nextBytes(bytes);
    return ByteBuffer.wrap(bytes).put(TS_SYNC).putInt(number).putLong(nanos).array();
  }

  private synchronized void note(Datagram arrived) {
    ByteBuffer in = ByteBuffer.wrap(arrived.bytes());
    if (in.limit() >= STAMP_BYTES) {
      int number = in.getInt(1);
      long nanos = in.getLong(1 + Integer.BYTES);
      if (arrived.arrivalNanos() - nanos <= allowedNanos
          && Arrays.equals(arrived.bytes(), datagram(number, nanos))) {
        inTime.set(number);
      }
    }
  }

  synchronized int missing(int from, int end) {
    return end - from - inTime.get(from, end).cardinality();
  }

  @Override
  public void close() throws IOException {
    sink.close();
    source.close();
  }
}
