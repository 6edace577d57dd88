package io.mendcast.lab.load;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Sends paced datagrams over loopback and counts those that come back, all on one thread. */
public final class ProxyLoad implements Closeable {
  public static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private static final long NAP_NANOS = 200_000;
  private static final long QUIET_NANOS = 300_000_000;
  private static final int LARGEST_BATCH = 32;

  /** {@code nanos} is how long the sending took. */
  public record Outcome(long sent, long arrived, long nanos) {}

  private final DatagramChannel source = DatagramChannel.open();
  private final DatagramChannel sink = DatagramChannel.open();
  private final ByteBuffer buffer;

  public ProxyLoad(int datagramBytes) throws IOException {
    buffer = ByteBuffer.allocateDirect(datagramBytes);
    source.bind(ANY_PORT);
    sink.setOption(StandardSocketOptions.SO_RCVBUF, 8 << 20).bind(ANY_PORT);
    sink.configureBlocking(false);
  }

  public InetSocketAddress sinkAddress() throws IOException {
    return (InetSocketAddress) sink.getLocalAddress();
  }

  /** Sends for {@code time}, or what it can of that rate, and waits for the stragglers. */
  public Outcome run(InetSocketAddress proxy, int perSecond, Duration time) throws IOException {
    long startNanos = System.nanoTime();
    long sent = 0;
    long arrived = 0;
    long elapsedNanos = 0;
    while (elapsedNanos < time.toNanos()) {
      elapsedNanos = System.nanoTime() - startNanos;
      long due = Math.round(Math.min(elapsedNanos, time.toNanos()) / 1e9 * perSecond);
      for (int batch = 0; batch < LARGEST_BATCH && sent < due; batch++, sent++) {
        source.send(buffer.clear(), proxy);
      }
      arrived += drain();
      if (sent == due) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
    return new Outcome(sent, arrived + drainUntilQuiet(), elapsedNanos);
  }

  @Override
  public void close() throws IOException {
    try (source) {
      sink.close();
    }
  }

  private long drain() throws IOException {
    long count = 0;
    while (sink.receive(buffer.clear()) != null) {
      count++;
    }
    return count;
  }

  private long drainUntilQuiet() throws IOException {
    long count = 0;
    long lastNanos = System.nanoTime();
    while (System.nanoTime() - lastNanos < QUIET_NANOS) {
      LockSupport.parkNanos(NAP_NANOS);
      long more = drain();
      count += more;
      lastNanos = more > 0 ? System.nanoTime() : lastNanos;
    }
    return count;
  }
}
