package io.mendcast.app.send;

import io.mendcast.app.proxy.TargetOption;
import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.server.Outlet;
import io.mendcast.server.UdpOutlet;
import io.mendcast.server.rtsp.RtspServer;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say who gets a sender's stream. */
final class DestinationOptions {
  private static final Duration SESSION_TIMEOUT = Duration.ofSeconds(60);

  @Option(
      names = "--to",
      paramLabel = "[HOST:]PORT",
      description =
          "Where the packets go; to this machine unless a host is given. It may repeat, and may be a multicast group.")
  private List<InetSocketAddress> addresses = List.of();

  @Option(
      names = "--rtsp",
      paramLabel = "[HOST:]PORT",
      description = "Serve rtsp://HOST:PORT/live, on loopback unless a host is given.")
  private @Nullable InetSocketAddress rtsp;

  @Option(
      names = "--rtsp-login",
      paramLabel = "USER:PASSWORD",
      defaultValue = "${env:MENDCAST_RTSP_LOGIN}",
      description =
          "What RTSP viewers must give; MENDCAST_RTSP_LOGIN keeps it off the command line.")
  private @Nullable String login;

  private @Nullable RtspServer server;

  List<InetSocketAddress> destinations() {
    return addresses.stream().map(TargetOption::checked).distinct().toList();
  }

  /** One viewer's reports cannot speak for others, nor should its requests cost them. */
  boolean isOneViewer() {
    return rtsp == null
        && destinations().size() == 1
        && !destinations().get(0).getAddress().isMulticastAddress();
  }

  void check(boolean writesSdp) {
    if (destinations().isEmpty() && (rtsp == null || writesSdp)) {
      throw new IllegalArgumentException(
          rtsp == null
              ? "give --to HOST:PORT, --rtsp PORT or both"
              : "--sdp describes the stream to --to; RTSP viewers need only the URL");
    }
  }

  /** Call it once. */
  List<Outlet> outlets() {
    server =
        rtsp == null
            ? null
            : new RtspServer(
                rtsp, Optional.ofNullable(login).map(Credentials::parse), SESSION_TIMEOUT);
    return Stream.<Outlet>concat(
            destinations().stream().map(UdpOutlet::new), Stream.ofNullable(server))
        .toList();
  }

  Optional<RtspServer> server() {
    return Optional.ofNullable(server);
  }

  /** Once the outlets are open. */
  String describe() {
    return Stream.concat(
            destinations().stream().map(NetUtil::toSocketAddressString),
            server().map(RtspServer::url).stream())
        .collect(Collectors.joining(" and "));
  }
}
