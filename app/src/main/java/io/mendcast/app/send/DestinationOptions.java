package io.mendcast.app.send;

import io.mendcast.app.cli.TextFile;
import io.mendcast.app.cli.Values;
import io.mendcast.app.proxy.TargetOption;
import io.mendcast.app.relay.PublishOutlet;
import io.mendcast.client.rtsp.RtspPublisher;
import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.server.Outlet;
import io.mendcast.server.UdpOutlet;
import io.mendcast.server.rtsp.RtspServer;
import io.mendcast.video.io.Secrets;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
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

  @Option(
      names = "--no-rtcp-mux",
      description =
          "Send RTCP to the port after that of --to, for a player that does not take it on the RTP port.")
  private boolean noRtcpMux;

  @Option(
      names = "--bind",
      paramLabel = "[HOST:]PORT",
      description =
          "Send from this port, and take RTCP on it and on the next (default: any free port).")
  private @Nullable String bind;

  @Option(
      names = "--publish",
      paramLabel = "URL",
      description = "Publish the video to a media server's rtsp:// URL.")
  private @Nullable String publish;

  private @Nullable RtspServer server;

  /** Whether any viewer is a standard player or server. */
  boolean servesOthers() {
    return rtsp != null || publish != null;
  }

  boolean usesIpv6() {
    return Stream.concat(destinations().stream(), Stream.ofNullable(rtsp))
        .anyMatch(address -> address.getAddress() instanceof Inet6Address);
  }

  List<InetSocketAddress> destinations() {
    return addresses.stream().map(TargetOption::checked).distinct().toList();
  }

  /** One viewer's reports cannot speak for others, nor should its requests cost them. */
  boolean isOneViewer() {
    return !servesOthers()
        && destinations().size() == 1
        && !destinations().get(0).getAddress().isMulticastAddress();
  }

  void check(boolean writesSdp) {
    if (bind != null && destinations().size() != 1) {
      throw new IllegalArgumentException("--bind needs exactly one --to");
    }
    if (noRtcpMux && destinations().stream().anyMatch(address -> address.getPort() == 0xFFFF)) {
      throw new IllegalArgumentException("--no-rtcp-mux needs a port after that of --to");
    }
    if (destinations().isEmpty() && (!servesOthers() || writesSdp)) {
      throw new IllegalArgumentException(
          !servesOthers()
              ? "give --to HOST:PORT, --rtsp PORT or both, or --publish URL"
              : "--sdp describes the stream to --to; RTSP viewers need only the URL");
    }
  }

  /** Call it once. */
  List<Outlet> outlets(Consumer<String> notices) {
    server =
        rtsp == null
            ? null
            : new RtspServer(
                rtsp, Optional.ofNullable(login).map(Credentials::parse), SESSION_TIMEOUT);
    return Stream.<Outlet>concat(
            destinations().stream()
                .map(address -> new UdpOutlet(address, localAddress(address), !noRtcpMux)),
            Stream.concat(
                Stream.ofNullable(server),
                Stream.ofNullable(publish)
                    .map(url -> new PublishOutlet(new RtspPublisher(url, notices)))))
        .toList();
  }

  /** With no host, it is one from which the destination can be reached. */
  private Optional<InetSocketAddress> localAddress(InetSocketAddress destination) {
    return Optional.ofNullable(bind)
        .map(
            text ->
                text.contains(":")
                    ? Values.address(text)
                    : UdpOutlet.facing(destination, Values.address(text).getPort()));
  }

  Optional<RtspServer> server() {
    return Optional.ofNullable(server);
  }

  /** Once the outlets are open. */
  String describe() {
    return Stream.concat(
            destinations().stream().map(NetUtil::toSocketAddressString),
            Stream.concat(
                server().map(RtspServer::url).stream(),
                Stream.ofNullable(publish).map(Secrets::hide)))
        .collect(Collectors.joining(" and "));
  }

  void writeSdp(String file, BiFunction<String, Integer, SessionDescription> describer)
      throws IOException {
    InetSocketAddress first = destinations().get(0);
    TextFile.write(
        file,
        describer
            .apply(first.getAddress().getHostAddress(), first.getPort())
            .with(SessionDescription.Feature.RTCP_MUX, !noRtcpMux)
            .toText());
  }
}
