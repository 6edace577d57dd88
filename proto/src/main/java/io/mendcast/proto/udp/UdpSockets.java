package io.mendcast.proto.udp;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.function.Consumer;

/** Opens UDP sockets that are set up for video. */
public final class UdpSockets {
  /** Room for a burst of keyframes; the system may grant less. */
  private static final int SOCKET_BUFFER_BYTES = 8 << 20;

  private static final int MAX_DATAGRAM_BYTES = 65_536;

  private UdpSockets() {}

  /** Starts to bind a socket whose {@code listener} runs on the event loop. */
  public static ChannelFuture open(
      EventLoopGroup loop, InetSocketAddress address, Consumer<Datagram> listener) {
    Bootstrap bootstrap = bootstrap(loop, listener);
    return address.getAddress().isMulticastAddress()
        ? join(bootstrap, address)
        : bootstrap.channel(NioDatagramChannel.class).bind(address);
  }

  /** Joins on every interface that lets it; several receivers may share the port. */
  private static ChannelFuture join(Bootstrap bootstrap, InetSocketAddress group) {
    SocketProtocolFamily family =
        group.getAddress() instanceof Inet6Address
            ? SocketProtocolFamily.INET6
            : SocketProtocolFamily.INET;
    ChannelFactory<NioDatagramChannel> factory = () -> new NioDatagramChannel(family);
    return bootstrap
        .channelFactory(factory)
        .option(ChannelOption.SO_REUSEADDR, true)
        .bind(group)
        .addListener(
            (ChannelFutureListener)
                bound -> {
                  if (bound.isSuccess()) {
                    for (NetworkInterface each : NetUtil.NETWORK_INTERFACES) {
                      var unused = ((NioDatagramChannel) bound.channel()).joinGroup(group, each);
                    }
                  }
                });
  }

  private static Bootstrap bootstrap(EventLoopGroup loop, Consumer<Datagram> listener) {
    return new Bootstrap()
        .group(loop)
        .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER_BYTES)
        .option(ChannelOption.SO_SNDBUF, SOCKET_BUFFER_BYTES)
        .option(
            ChannelOption.RECVBUF_ALLOCATOR,
            new FixedRecvByteBufAllocator(MAX_DATAGRAM_BYTES).maxMessagesPerRead(64))
        .handler(
            new SimpleChannelInboundHandler<DatagramPacket>() {
              @Override
              protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                byte[] bytes = ByteBufUtil.getBytes(packet.content());
                listener.accept(new Datagram(bytes, packet.sender(), System.nanoTime()));
              }
            });
  }
}
