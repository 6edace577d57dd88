package io.mendcast.server.rtsp;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.rtsp.RtspFraming;
import io.mendcast.proto.udp.ListenFailure;
import io.mendcast.server.Outlet;
import io.mendcast.server.RtpPosition;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Serves one stream at {@link #PATH}, over UDP or interleaved in TCP. Each connection is one
 * viewer's session.
 */
public final class RtspServer implements Outlet {
  public static final String PATH = "/live";
  public static final int MAX_CONNECTIONS = 1000;

  /** What may wait for a viewer on TCP; more is dropped, and it resumes at a keyframe. */
  private static final WriteBufferWaterMark BACKLOG =
      new WriteBufferWaterMark(128 << 10, 512 << 10);

  /** What may wait for all viewers, when there are more than the machine can serve. */
  private static final int MAX_WAITING_PACKETS = 1024;

  private final InetSocketAddress address;
  private final Optional<Credentials> credentials;
  private final Duration timeout;
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("rtsp", true), NioIoHandler.newFactory());
  private final Set<RtspSession> connections = ConcurrentHashMap.newKeySet();
  private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MAX_WAITING_PACKETS);
  private final AtomicBoolean deliveryDue = new AtomicBoolean();
  private final AtomicLong dropped = new AtomicLong();
  private volatile Optional<RtpPosition> position = Optional.empty();
  private volatile @Nullable PortPair ports;
  private volatile @Nullable Channel listener;

  /** A viewer that is silent for {@code timeout} is let go. */
  public RtspServer(
      InetSocketAddress address, Optional<Credentials> credentials, Duration timeout) {
    this.address = address;
    this.credentials = credentials;
    this.timeout = timeout;
  }

  @Override
  public void open(Outlet.Feed stream) throws IOException {
    PortPair pair =
        PortPair.bind(
            address.getAddress(),
            datagram -> connections.forEach(viewer -> viewer.noteIfFrom(datagram.sender())));
    ports = pair;
    position = stream.start();
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childOption(ChannelOption.WRITE_BUFFER_WATER_MARK, BACKLOG)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel connection) {
                    admit(connection, stream, pair);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new ListenFailure("RTSP", address, bound.cause());
    }
    listener = bound.channel();
    long nanos = timeout.toNanos();
    var unused =
        loop.scheduleAtFixedRate(
            () -> connections.forEach(viewer -> viewer.closeIfSilentFor(nanos)),
            nanos / 4,
            nanos / 4,
            TimeUnit.NANOSECONDS);
  }

  private void admit(Channel connection, Outlet.Feed stream, PortPair pair) {
    if (connections.size() >= MAX_CONNECTIONS) {
      var unused = connection.close();
      return;
    }
    RtspSession viewer = new RtspSession(connection, pair);
    connections.add(viewer);
    var unusedEnd = connection.closeFuture().addListener(closed -> connections.remove(viewer));
    RtspFraming.addTo(connection.pipeline(), report -> viewer.noteAlive());
    connection
        .pipeline()
        .addLast(new RtspHandler(viewer, stream, credentials, timeout, () -> position));
  }

  public String url() {
    InetSocketAddress bound = (InetSocketAddress) Objects.requireNonNull(listener).localAddress();
    return "rtsp://"
        + NetUtil.toSocketAddressString(
            new InetSocketAddress(address.getAddress(), bound.getPort()))
        + PATH;
  }

  public long viewers() {
    return connections.stream().filter(RtspSession::isPlaying).count();
  }

  /** Packets that a viewer on TCP, or this machine, was too slow for; once for each viewer. */
  public long droppedPackets() {
    return dropped.get();
  }

  @Override
  public void send(byte[] datagram) {
    if (!waiting.offer(datagram)) {
      dropped.addAndGet(viewers());
    } else if (!deliveryDue.getAndSet(true)) {
      loop.execute(this::deliver);
    }
  }

  /** The further behind it is, the more packets share a system call. */
  private void deliver() {
    deliveryDue.set(false);
    List<byte[]> batch = new ArrayList<>();
    waiting.drainTo(batch);
    List<byte[]> plain = new ArrayList<>();
    for (byte[] datagram : batch) {
      Optional<RtpPacket> packet =
          Rtcp.isRtcp(datagram) ? Optional.empty() : RtpPacket.parse(datagram);
      plain.add(packet.map(RtpPacket::toBytes).orElse(datagram));
      position =
          packet
              .map(last -> new RtpPosition(last.sequence() + 1, last.timestamp()))
              .or(() -> position);
    }
    connections.forEach(
        viewer -> dropped.addAndGet(viewer.send(viewer.takesProtection() ? batch : plain)));
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    Optional.ofNullable(ports).ifPresent(PortPair::close);
  }
}
