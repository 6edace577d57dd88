package io.mendcast.server.rtsp;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.rtsp.RtspFraming;
import io.mendcast.proto.rtsp.Transport;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One connection's session: where its packets go, and whether it is still there. */
final class RtspSession {
  private final Channel connection;
  private final PortPair ports;
  private final InetAddress host;
  private volatile @Nullable Transport transport;
  private volatile boolean playing;
  private volatile boolean takesProtection;
  private volatile long aliveNanos = System.nanoTime();

  RtspSession(Channel connection, PortPair ports) {
    this.connection = connection;
    this.ports = ports;
    host = ((InetSocketAddress) connection.remoteAddress()).getAddress();
  }

  /**
   * Returns the Transport header of the answer. Packets go to the connection's own host, whatever
   * it asks.
   */
  String setUp(Transport chosen, String userAgent) {
    takesProtection = userAgent.startsWith("Mendcast");
    transport = chosen;
    return chosen
        + (chosen.interleaved()
            ? ""
            : ";server_port=" + ports.rtpPort() + "-" + (ports.rtpPort() + 1));
  }

  /** Other viewers get plain RTP, since some would read the padding as video. */
  boolean takesProtection() {
    return takesProtection;
  }

  boolean isSetUp() {
    return transport != null;
  }

  boolean isPlaying() {
    return playing;
  }

  void setPlaying(boolean plays) {
    playing = plays;
  }

  void noteAlive() {
    aliveNanos = System.nanoTime();
  }

  void noteIfFrom(InetSocketAddress sender) {
    Transport way = transport;
    if (way != null
        && !way.interleaved()
        && sender.getPort() == way.rtcp()
        && sender.getAddress().equals(host)) {
      noteAlive();
    }
  }

  void closeIfSilentFor(long nanos) {
    if (System.nanoTime() - aliveNanos > nanos) {
      var unused = connection.close();
    }
  }

  /** Returns how many of them the viewer was too slow for. */
  int send(List<byte[]> datagrams) {
    Transport way = transport;
    if (way == null || !playing) {
      return 0;
    }
    int dropped = 0;
    for (byte[] datagram : datagrams) {
      boolean control = Rtcp.isRtcp(datagram);
      int number = control ? way.rtcp() : way.rtp();
      if (!way.interleaved()) {
        (control ? ports.rtcp() : ports.rtp()).send(datagram, new InetSocketAddress(host, number));
      } else if (connection.isWritable()) {
        RtspFraming.write(connection, number, datagram);
      } else {
        dropped++;
      }
    }
    connection.flush();
    return dropped;
  }
}
