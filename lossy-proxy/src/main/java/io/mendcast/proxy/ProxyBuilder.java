package io.mendcast.proxy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;

/**
 * Sets up a {@link LossyProxy}. It listens on a free port of loopback, and harms nothing until told
 * to. Impairments hold in both directions, and shares run from 0 to 1.
 *
 * <pre>{@code
 * try (LossyProxy proxy = LossyProxy.to(server).loss(0.1).start()) {
 *   client.connect(proxy.localAddress());
 * }
 * }</pre>
 */
public final class ProxyBuilder {
  private final InetSocketAddress target;
  private InetSocketAddress listen = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private ChannelSettings channel = ChannelSettings.CLEAN;
  private Script script = Script.NONE;
  private Tap tap = Tap.NONE;
  private long seed = 1;
  private int ports = 1;

  ProxyBuilder(InetSocketAddress target) {
    this.target = target;
  }

  public ProxyBuilder listenOn(InetSocketAddress address) {
    listen = address;
    return this;
  }

  /** Relays so many consecutive ports over the one link, as for RTP with RTCP. */
  public ProxyBuilder ports(int count) {
    ports = count;
    return this;
  }

  /** Loses each datagram independently. */
  public ProxyBuilder loss(double share) {
    return channel(channel.withLoss(share, 0));
  }

  /** Loses datagrams in runs of this mean length. */
  public ProxyBuilder loss(double share, double burst) {
    return channel(channel.withLoss(share, burst));
  }

  /** Each way. */
  public ProxyBuilder delay(Duration delay) {
    return channel(channel.withDelay(delay, channel.jitter()));
  }

  /** Replaces all impairments. */
  public ProxyBuilder channel(ChannelSettings settings) {
    channel = settings;
    return this;
  }

  /** The same seed and the same datagrams give the same damage. It is 1 unless given. */
  public ProxyBuilder seed(long value) {
    seed = value;
    return this;
  }

  public ProxyBuilder script(Script followed) {
    script = followed;
    return this;
  }

  /** The recordings stay the caller's to close. */
  public ProxyBuilder tap(Tap recordings) {
    tap = recordings;
    return this;
  }

  public LossyProxy start() throws IOException {
    return LossyProxy.start(listen, target, ports, new Link(channel, seed, tap).play(script));
  }
}
