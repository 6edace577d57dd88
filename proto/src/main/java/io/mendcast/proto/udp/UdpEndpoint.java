package io.mendcast.proto.udp;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A UDP socket with an event loop of its own. Thread-safe. */
public final class UdpEndpoint implements AutoCloseable {
  private static final WriteBufferWaterMark UNSENT = new WriteBufferWaterMark(16 << 20, 32 << 20);

  private final EventLoopGroup loop;
  private final Channel channel;
  private final AtomicReference<@Nullable Throwable> sendFailure = new AtomicReference<>();

  private UdpEndpoint(EventLoopGroup loop, Channel channel) {
    this.loop = loop;
    this.channel = channel;
    channel.config().setWriteBufferWaterMark(UNSENT);
  }

  /**
   * Opens a socket; port 0 takes any free one.
   *
   * @param listener runs on the event loop, so it must only hand the datagram on
   */
  public static UdpEndpoint bind(InetSocketAddress address, Consumer<Datagram> listener)
      throws IOException {
    EventLoopGroup loop =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("udp", true), NioIoHandler.newFactory());
    ChannelFuture bound = UdpSockets.open(loop, address, listener).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      stop(loop);
      throw new ListenFailure("UDP", address, bound.cause());
    }
    return new UdpEndpoint(loop, bound.channel());
  }

  public InetSocketAddress localAddress() {
    return (InetSocketAddress) channel.localAddress();
  }

  /**
   * Sends without waiting, or drops the datagram if the network is far behind. The bytes must not
   * change afterwards.
   */
  public void send(byte[] datagram, InetSocketAddress to) {
    if (channel.isOpen() && !channel.isWritable()) {
      return;
    }
    channel
        .writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(datagram), to))
        .addListener(sent -> sendFailure.set(sent.cause()));
  }

  /** Why the system refused the latest datagram, if it did. */
  public Optional<Throwable> sendFailure() {
    return Optional.ofNullable(sendFailure.get());
  }

  /** Closes the socket once the datagrams already given to {@link #send} have left. */
  @Override
  public void close() {
    if (channel.isOpen()) {
      channel.close().awaitUninterruptibly();
    }
    stop(loop);
  }

  private static void stop(EventLoopGroup loop) {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
