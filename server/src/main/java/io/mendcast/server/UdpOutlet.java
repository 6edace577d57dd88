package io.mendcast.server;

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
  private volatile @Nullable UdpEndpoint socket;

  public UdpOutlet(InetSocketAddress destination) {
    this.destination = destination;
  }

  @Override
  public void open(Outlet.Feed stream) throws IOException {
    InetAddress host = destination.getAddress();
    socket =
        UdpEndpoint.bind(
            host.isLoopbackAddress() ? new InetSocketAddress(host, 0) : new InetSocketAddress(0),
            datagram -> {
              if (isViewer(datagram.sender())) {
                stream.onFeedback(datagram);
              }
            });
  }

  /** A player that does not share one port between RTP and RTCP reports from the next. */
  private boolean isViewer(InetSocketAddress sender) {
    int above = sender.getPort() - destination.getPort();
    return sender.getAddress().equals(destination.getAddress()) && (above == 0 || above == 1);
  }

  @Override
  public void send(byte[] datagram) {
    Objects.requireNonNull(socket).send(datagram, destination);
  }

  @Override
  public Optional<Throwable> sendFailure() {
    return Optional.ofNullable(socket).flatMap(UdpEndpoint::sendFailure);
  }

  @Override
  public void close() {
    Optional.ofNullable(socket).ifPresent(UdpEndpoint::close);
  }
}
