package io.mendcast.proxy;

import io.mendcast.proto.udp.Datagram;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** UDP sockets that share one event loop, so that the relay needs no locks. */
final class RelaySockets {
  private static final int SYSTEM_BUFFER_BYTES = 8 << 20;

  private final Bootstrap template = new Bootstrap().channel(NioDatagramChannel.class);
  private long refused;

  RelaySockets(EventLoop loop) {
    template.group(loop).option(ChannelOption.SO_RCVBUF, SYSTEM_BUFFER_BYTES);
    template.option(ChannelOption.SO_SNDBUF, SYSTEM_BUFFER_BYTES);
    template.option(
        ChannelOption.RECVBUF_ALLOCATOR,
        new FixedRecvByteBufAllocator(1 << 16).maxMessagesPerRead(64));
  }

  ChannelFuture open(InetSocketAddress address, Consumer<Datagram> listener) {
    return template.clone().handler(new Reader(listener)).bind(address);
  }

  /** Sends once the socket is bound. Netty would queue without bound for a full one. */
  void send(ChannelFuture socket, byte[] datagram, InetSocketAddress to) {
    socket.addListener(
        bound -> {
          if (bound.isSuccess() && socket.channel().isWritable()) {
            socket
                .channel()
                .writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(datagram), to))
                .addListener(sent -> refused += sent.isSuccess() ? 0 : 1);
          } else {
            refused++;
          }
        });
  }

  long refused() {
    return refused;
  }

  private static final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
    private final Consumer<Datagram> listener;

    Reader(Consumer<Datagram> listener) {
      this.listener = listener;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
      listener.accept(
          new Datagram(ByteBufUtil.getBytes(packet.content()), packet.sender(), System.nanoTime()));
    }
  }
}
