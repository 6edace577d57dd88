package io.mendcast.server;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends RTP and RTCP to one address, and hears what comes back from there alone. */
public final class UdpOutlet implements Outlet {
  private final InetSocketAddress destination;
  private final Optional<InetSocketAddress> local;
  private volatile boolean multiplexing;
  private volatile @Nullable UdpEndpoint socket;
  private volatile @Nullable UdpEndpoint rtcpSocket;

  public UdpOutlet(InetSocketAddress destination) {
    this(destination, Optional.empty(), true);
  }

  /**
   * Opens no socket yet.
   *
   * @param local where to send from; the port after it takes RTCP from any port of the
   *     destination's host
   * @param multiplexing whether RTCP goes to the RTP port, until the peer reports from the next
   */
  public UdpOutlet(
      InetSocketAddress destination, Optional<InetSocketAddress> local, boolean multiplexing) {
    this.destination = destination;
    this.local = local;
    this.multiplexing = multiplexing;
  }

  /** A local address from which the destination can be reached. */
  public static InetSocketAddress facing(InetSocketAddress destination, int port) {
    InetAddress host = destination.getAddress();
    return host.isLoopbackAddress()
        ? new InetSocketAddress(host, port)
        : new InetSocketAddress(port);
  }

  @Override
  public void open(Outlet.Feed stream) throws IOException {
    socket =
        UdpEndpoint.bind(
            local.orElseGet(() -> facing(destination, 0)),
            datagram -> {
              int above = datagram.sender().getPort() - destination.getPort();
              if (above == 0 || above == 1) {
                hear(datagram, above == 0, stream);
              }
            });
    if (local.isPresent()) {
      rtcpSocket =
          UdpEndpoint.bind(next(socket.localAddress()), datagram -> hear(datagram, false, stream));
    }
  }

  private void hear(Datagram datagram, boolean onRtpPorts, Outlet.Feed stream) {
    if (datagram.sender().getAddress().equals(destination.getAddress())) {
      if (!onRtpPorts && Rtcp.isRtcp(datagram.bytes()) && destination.getPort() < 0xFFFF) {
        multiplexing = false;
      }
      stream.onFeedback(datagram);
    }
  }

  private static InetSocketAddress next(InetSocketAddress address) {
    return new InetSocketAddress(address.getAddress(), address.getPort() + 1);
  }

  @Override
  public void send(byte[] datagram) {
    if (multiplexing || !Rtcp.isRtcp(datagram)) {
      Objects.requireNonNull(socket).send(datagram, destination);
    } else {
      Objects.requireNonNull(rtcpSocket != null ? rtcpSocket : socket)
          .send(datagram, next(destination));
    }
  }

  @Override
  public Optional<Throwable> sendFailure() {
    return Optional.ofNullable(socket).flatMap(UdpEndpoint::sendFailure);
  }

  @Override
  public void close() {
    Optional.ofNullable(socket).ifPresent(UdpEndpoint::close);
    Optional.ofNullable(rtcpSocket).ifPresent(UdpEndpoint::close);
  }
}
