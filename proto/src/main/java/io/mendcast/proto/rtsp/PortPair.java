package io.mendcast.proto.rtsp;

import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** An even UDP port for RTP and the next for RTCP, as RTSP expects them. */
public record PortPair(UdpEndpoint rtp, UdpEndpoint rtcp) implements AutoCloseable {
  private static final int ATTEMPTS = 20;

  public static PortPair bind(InetAddress host, Consumer<Datagram> listener) throws IOException {
    for (int attempt = 1; ; attempt++) {
      UdpEndpoint any = UdpEndpoint.bind(new InetSocketAddress(host, 0), listener);
      int port = any.localAddress().getPort();
      try {
        UdpEndpoint partner = UdpEndpoint.bind(new InetSocketAddress(host, port ^ 1), listener);
        return port % 2 == 0 ? new PortPair(any, partner) : new PortPair(partner, any);
      } catch (IOException taken) {
        any.close();
        if (attempt == ATTEMPTS) {
          throw taken;
        }
      }
    }
  }

  public int rtpPort() {
    return rtp.localAddress().getPort();
  }

  @Override
  public void close() {
    rtp.close();
    rtcp.close();
  }
}
