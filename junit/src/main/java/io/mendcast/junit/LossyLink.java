package io.mendcast.junit;

import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.proxy.PcapWriter;
import io.mendcast.proxy.Tap;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One test's bad link. It is closed when the test ends. */
public final class LossyLink {
  private final ChannelSettings settings;
  private final long seed;
  private final PcapWriter capture;
  private @Nullable LossyProxy proxy;

  LossyLink(ChannelSettings settings, long seed, Path captureFile) throws IOException {
    this.settings = settings;
    this.seed = seed;
    capture =
        new PcapWriter(
            Files.newOutputStream(captureFile),
            System.currentTimeMillis() * 1_000_000 - System.nanoTime());
  }

  /**
   * Opens the link in front of {@code target}, and returns the free port to send to in its place.
   */
  public synchronized InetSocketAddress to(InetSocketAddress target) throws IOException {
    if (proxy != null) {
      throw new IllegalStateException(
          "a link has one target; take a second LossyLink parameter for another");
    }
    proxy = LossyProxy.to(target).channel(settings).seed(seed).tap(new Tap(null, capture)).start();
    return proxy.localAddress();
  }

  /** The same for a port on loopback. */
  public InetSocketAddress to(int port) throws IOException {
    return to(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
  }

  /** Changes both directions, as in {@code link.adjust(now -> now.withLoss(1, 0))}. */
  public void adjust(UnaryOperator<ChannelSettings> change) {
    proxy().adjust(change);
  }

  /** What has happened to the datagrams towards the target. */
  public ChannelStats forward() {
    return proxy().stats().forward();
  }

  /** What has happened to the target's answers. */
  public ChannelStats backward() {
    return proxy().stats().backward();
  }

  public long seed() {
    return seed;
  }

  /** For what this class does not offer. */
  public synchronized LossyProxy proxy() {
    if (proxy == null) {
      throw new IllegalStateException("the link is not open; call to(target) first");
    }
    return proxy;
  }

  synchronized void close() throws IOException {
    try (capture) {
      if (proxy != null) {
        proxy.close();
      }
    }
  }
}
