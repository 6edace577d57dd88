package io.mendcast.proxy;

import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.ListenFailure;
import io.mendcast.proto.v1.ChannelState;
import io.mendcast.proxy.relay.ClientTable;
import io.mendcast.proxy.relay.RelaySockets;
import io.mendcast.proxy.relay.SocketDrops;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Relays UDP between many clients and one target, through a {@link Link}. Like a NAT, it gives each
 * client a socket of its own towards the target. Thread-safe.
 */
@SuppressWarnings(
    "FutureReturnValueIgnored") // Nothing can be done about a socket that will not close.
public final class LossyProxy implements AutoCloseable {
  private static final int MOST_PORTS = 64;

  private final EventLoop loop;
  private final RelaySockets sockets;
  private final List<Port> ports = new ArrayList<>();
  private final SocketDrops forwardDrops = new SocketDrops();
  private final SocketDrops backwardDrops = new SocketDrops();
  private final Link link;
  private final Channel forward;
  private final Channel backward;

  private long alarmNanos = Long.MAX_VALUE;
  private volatile ProxyStats stats;

  /** Runs on the loop, so that no datagram can meet a half-made proxy. */
  private LossyProxy(
      EventLoop loop, InetSocketAddress listen, InetSocketAddress target, int count, Link link) {
    this.loop = loop;
    sockets = new RelaySockets(loop);
    this.link = link;
    forward = link.channel(Direction.FORWARD);
    backward = link.channel(Direction.BACKWARD);
    stats = new ProxyStats(forward.stats(), backward.stats(), 0, 0);
    for (int i = 0; i < count; i++) {
      ports.add(new Port(after(listen, i), after(target, i)));
    }
  }

  /** Begins to set up a proxy in front of {@code target}. */
  public static ProxyBuilder to(InetSocketAddress target) {
    return new ProxyBuilder(target);
  }

  /** Starts relaying; port 0 listens on any free one. */
  public static LossyProxy start(
      InetSocketAddress listen, InetSocketAddress target, ChannelSettings settings, long seed)
      throws IOException {
    return start(listen, target, new Link(settings, seed, Tap.NONE));
  }

  /** Starts relaying through {@code link}, which the caller must no longer touch. */
  public static LossyProxy start(InetSocketAddress listen, InetSocketAddress target, Link link)
      throws IOException {
    return start(listen, target, 1, link);
  }

  /** Relays so many consecutive ports through the one link. */
  public static LossyProxy start(
      InetSocketAddress listen, InetSocketAddress target, int ports, Link link) throws IOException {
    if (ports < 1 || ports > MOST_PORTS) {
      throw new IllegalArgumentException("the number of ports must be 1 to " + MOST_PORTS);
    }
    if (Math.max(listen.getPort(), target.getPort()) + ports > 0x10000
        || (ports > 1 && listen.getPort() == 0)) {
      throw new IllegalArgumentException("the " + ports + " ports must lie between 1 and 65535");
    }
    if (IntStream.range(0, ports)
        .anyMatch(
            i -> isSamePlace(after(listen, i), target) || isSamePlace(listen, after(target, i)))) {
      throw new IllegalArgumentException("the proxy cannot forward to the port that it listens on");
    }
    EventLoop loop =
        new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("proxy", true), NioIoHandler.newFactory())
            .next();
    LossyProxy proxy =
        CompletableFuture.supplyAsync(() -> new LossyProxy(loop, listen, target, ports, link), loop)
            .join();
    for (Port port : proxy.ports) {
      Throwable failure = port.listener.awaitUninterruptibly().cause();
      if (failure != null) {
        proxy.close();
        throw new ListenFailure("UDP", port.listen, failure);
      }
    }
    loop.scheduleAtFixedRate(proxy::advance, 1, 1, TimeUnit.SECONDS);
    return proxy;
  }

  public InetSocketAddress localAddress() {
    return (InetSocketAddress) ports.get(0).listener.channel().localAddress();
  }

  /** Changes both directions' impairments, each from what it has now. */
  public void adjust(UnaryOperator<ChannelSettings> change) {
    for (Direction direction : Direction.values()) {
      configure(direction, change.apply(settings(direction)));
    }
  }

  /**
   * Follows the timelines that {@code timelines} makes of the present settings, from now on. Traces
   * go on as they are.
   */
  public void follow(Function<ChannelSettings, Map<Direction, Timeline>> timelines) {
    Map<Direction, Timeline> made = new EnumMap<>(Direction.class);
    for (Direction way : Direction.values()) {
      Optional.ofNullable(timelines.apply(settings(way)).get(way))
          .ifPresent(timeline -> made.put(way, timeline));
    }
    onLoop(() -> link.follow(made, System.nanoTime()));
  }

  /** Changes one direction's impairments for the datagrams that arrive after this returns. */
  public void configure(Direction direction, ChannelSettings settings) {
    loop.submit(() -> link.configure(direction, settings)).syncUninterruptibly();
  }

  /** See {@link Link#change}; an empty patch only reads. */
  public ChannelState change(ChannelState patch) {
    return onLoop(() -> link.change(patch, System.nanoTime()));
  }

  /** The impairments that hold now. */
  public ChannelSettings settings(Direction direction) {
    return onLoop(() -> link.settings(direction, System.nanoTime()));
  }

  /** Follows {@code script} from the next datagram on. */
  public void play(Script script) {
    onLoop(() -> link.play(script));
  }

  /**
   * The datagrams that the system dropped before the proxy could read them, or empty on a system
   * that does not tell. Reads files, so it is not for every packet.
   */
  public OptionalLong socketDrops(Direction direction) {
    return (direction == Direction.FORWARD ? forwardDrops : backwardDrops).total();
  }

  public ProxyStats stats() {
    return stats;
  }

  @Override
  public void close() {
    loop.parent().shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private <T> T onLoop(Callable<T> task) {
    return loop.submit(task).syncUninterruptibly().getNow();
  }

  /** One of the relayed ports, with its own clients. */
  private final class Port {
    private final InetSocketAddress listen;
    private final InetSocketAddress target;
    private final ChannelFuture listener;
    private final ClientTable<ChannelFuture> clients =
        new ClientTable<>(this::openTowardsTarget, socket -> socket.channel().close());

    Port(InetSocketAddress listen, InetSocketAddress target) {
      this.listen = listen;
      this.target = target;
      listener = sockets.open(listen, forwardDrops, this::fromClient);
    }

    private void fromClient(Datagram datagram) {
      InetSocketAddress client = datagram.sender();
      ChannelFuture socket = clients.touch(client, datagram.arrivalNanos());
      link.offer(
          Direction.FORWARD,
          datagram.bytes(),
          datagram.arrivalNanos(),
          bytes -> deliver(socket, bytes, client, target));
      if (socket.cause() != null) {
        clients.forget(client);
      }
      advance();
    }

    private void fromTarget(Datagram datagram, InetSocketAddress client) {
      if (isSamePlace(target, datagram.sender())) {
        clients.touch(client, datagram.arrivalNanos());
        link.offer(
            Direction.BACKWARD,
            datagram.bytes(),
            datagram.arrivalNanos(),
            bytes -> deliver(listener, bytes, target, client));
        advance();
      }
    }

    /** Not connected: that would cost a datagram for each ICMP error while the target is down. */
    private ChannelFuture openTowardsTarget(InetSocketAddress client) {
      InetAddress host = target.getAddress();
      InetSocketAddress local =
          host.isLoopbackAddress() ? new InetSocketAddress(host, 0) : new InetSocketAddress(0);
      return sockets.open(local, backwardDrops, datagram -> fromTarget(datagram, client));
    }
  }

  private static InetSocketAddress after(InetSocketAddress first, int ports) {
    return new InetSocketAddress(first.getAddress(), first.getPort() + ports);
  }

  private void deliver(
      ChannelFuture socket, byte[] bytes, InetSocketAddress from, InetSocketAddress to) {
    link.tap().delivered(from, to, bytes, System.nanoTime());
    sockets.send(socket, bytes, to);
  }

  private void advance() {
    long nowNanos = System.nanoTime();
    forward.advance(nowNanos);
    backward.advance(nowNanos);
    int clients = 0;
    for (Port port : ports) {
      port.clients.expire(nowNanos);
      clients += port.clients.size();
    }
    stats = new ProxyStats(forward.stats(), backward.stats(), clients, sockets.refused());
    long dueNanos = Math.min(forward.nextDeadlineNanos(), backward.nextDeadlineNanos());
    if (dueNanos < alarmNanos) {
      alarmNanos = dueNanos;
      loop.schedule(() -> ring(dueNanos), dueNanos - nowNanos, TimeUnit.NANOSECONDS);
    }
  }

  /** An alarm that an earlier one has replaced does nothing. */
  private void ring(long dueNanos) {
    if (dueNanos == alarmNanos) {
      alarmNanos = Long.MAX_VALUE;
      advance();
    }
  }

  /** A wildcard stands for this machine, which answers from its loopback address. */
  private static boolean isSamePlace(InetSocketAddress place, InetSocketAddress other) {
    boolean sameHost =
        place.getAddress().equals(other.getAddress())
            || (place.getAddress().isAnyLocalAddress() && other.getAddress().isLoopbackAddress());
    return sameHost && place.getPort() == other.getPort();
  }
}
