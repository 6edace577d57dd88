package io.mendcast.proxy;

import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpSockets;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** UDP sockets that share one event loop, so that the relay needs no locks. */
final class RelaySockets {
  private final EventLoop loop;
  private long refused;

  RelaySockets(EventLoop loop) {
    this.loop = loop;
  }

  /** Has {@code drops} watch the socket for as long as it is open. */
  ChannelFuture open(InetSocketAddress address, SocketDrops drops, Consumer<Datagram> listener) {
    ChannelFuture socket = UdpSockets.open(loop, address, listener);
    return socket.addListener(
        bound -> {
          if (bound.isSuccess()) {
            int port = ((InetSocketAddress) socket.channel().localAddress()).getPort();
            drops.watch(port);
            socket.channel().closeFuture().addListener(closed -> drops.forget(port));
          }
        });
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
}
