package io.mendcast.proxy.relay;

import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpSockets;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** UDP sockets that share one event loop, so that the relay needs no locks. */
public final class RelaySockets {
  /**
   * Fewer than a turn of the loop reads. A proxy that falls behind then has its backlog here, where
   * there is room, and not in the system's buffer, which overflows within milliseconds.
   */
  private static final int SENDS_IN_A_TURN = 24;

  private static final int MOST_WAITING_BYTES = 32 << 20;
  private static final int ENTRY_BYTES = 128;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Outgoing(ChannelFuture socket, byte[] datagram, InetSocketAddress to) {}

  private final EventLoop loop;
  private final Deque<Outgoing> waiting = new ArrayDeque<>();
  private int waitingBytes;
  private long refused;

  public RelaySockets(EventLoop loop) {
    this.loop = loop;
  }

  /** Has {@code drops} watch the socket for as long as it is open. */
  public ChannelFuture open(
      InetSocketAddress address, SocketDrops drops, Consumer<Datagram> listener) {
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

  public void send(ChannelFuture socket, byte[] datagram, InetSocketAddress to) {
    if (waitingBytes > MOST_WAITING_BYTES) {
      refused++;
      return;
    }
    if (waiting.isEmpty()) {
      sendInNextTurn();
    }
    waiting.add(new Outgoing(socket, datagram, to));
    waitingBytes += datagram.length + ENTRY_BYTES;
  }

  /** Unlike a plain task, a scheduled one lets the loop read first. */
  private void sendInNextTurn() {
    var unused = loop.schedule(this::sendSome, 0, TimeUnit.NANOSECONDS);
  }

  private void sendSome() {
    for (int i = 0; i < SENDS_IN_A_TURN && !waiting.isEmpty(); i++) {
      Outgoing next = waiting.remove();
      waitingBytes -= next.datagram.length + ENTRY_BYTES;
      write(next.socket, next.datagram, next.to);
    }
    if (!waiting.isEmpty()) {
      sendInNextTurn();
    }
  }

  /** Writes once the socket is bound. Netty would queue without bound for a full one. */
  private void write(ChannelFuture socket, byte[] datagram, InetSocketAddress to) {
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

  public long refused() {
    return refused;
  }
}
