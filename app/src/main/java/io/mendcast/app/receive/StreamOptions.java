package io.mendcast.app.receive;

import io.mendcast.app.cli.Failures;
import io.mendcast.app.cli.TypedFile;
import io.mendcast.app.cli.Values;
import io.mendcast.client.LiveReceiver;
import io.mendcast.client.rtsp.RtspPlayer;
import io.mendcast.proto.sdp.SessionDescription;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that say where a receiver's stream comes from. */
final class StreamOptions implements AutoCloseable {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "URL|FILE",
      description =
          "An rtsp://[USER:PASSWORD@]HOST[:PORT]/PATH, or a pcap or pcapng capture, to play instead of --listen.")
  private @Nullable String url;

  @Option(
      names = "--tcp",
      description = "Have the RTSP server interleave the packets in its TCP connection.")
  private boolean tcp;

  @Option(
      names = "--listen",
      paramLabel = "[HOST:]PORT",
      description =
          "Where RTP and RTCP arrive: on loopback unless a host or a multicast group is given (default: the SDP file's port).")
  private @Nullable InetSocketAddress listen;

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description = "The stream's SDP file; needed only if its parameter sets are nowhere else.")
  private @Nullable Path sdp;

  @Option(
      names = "--from",
      paramLabel = "HOST",
      split = ",",
      description = "Listen to these hosts alone.")
  private List<InetAddress> from = List.of();

  @Option(
      names = "--reconnect",
      description = "Keep trying when the RTSP server ends the stream or cannot be reached.")
  private boolean reconnect;

  private @Nullable RtspPlayer player;

  @Nullable Path sdpFile() {
    return sdp;
  }

  /** The capture to play, if one is named. */
  @Nullable Path capture() {
    return url == null || url.contains("://") || url.matches("(?i)rtsp:.*") ? null : Path.of(url);
  }

  /**
   * Reads the SDP file, or connects to the RTSP server, whose sessions bring their own
   * descriptions.
   */
  @Nullable SessionDescription describe() throws IOException, InterruptedException {
    if (capture() != null && (listen != null || !from.isEmpty())) {
      throw new IllegalArgumentException("a capture takes the place of --listen and --from");
    }
    if (url == null || capture() != null) {
      if (tcp || reconnect) {
        throw new IllegalArgumentException(
            (tcp ? "--tcp" : "--reconnect") + " needs an rtsp:// URL");
      }
      return sdp == null ? null : read(sdp);
    }
    if (listen != null || sdp != null || !from.isEmpty()) {
      throw new IllegalArgumentException(
          "an RTSP URL takes the place of --listen, --sdp and --from");
    }
    player =
        new RtspPlayer(url, tcp, reconnect, notice -> Failures.tell(command.commandLine(), notice));
    return null;
  }

  private static SessionDescription read(Path file) throws IOException {
    return TypedFile.parse(file, SessionDescription::parse)
        .orElseThrow(() -> new IOException(file + " has no m=video line for an RTP stream"));
  }

  InetSocketAddress address(@Nullable SessionDescription description) {
    if (listen != null || player != null) {
      return listen != null ? listen : Values.address("0");
    }
    if (description == null || description.port() == 0) {
      throw new IllegalArgumentException(
          "give --listen PORT, an --sdp file that names a port, or an rtsp:// URL");
    }
    String host = description.address();
    if (!host.matches("|127\\..*|::1|localhost|0\\.0\\.0\\.0|::")) {
      Failures.tell(
          command.commandLine(),
          "the SDP file sends to "
              + host
              + ", but only loopback is listened on; to hear that address, give --listen "
              + NetUtil.toSocketAddressString(host, description.port()));
    }
    return Values.address(Integer.toString(description.port()));
  }

  Set<InetAddress> allowedHosts() {
    return Set.copyOf(from);
  }

  /** Lets the packets come, and says from where. */
  String start(LiveReceiver receiver) {
    if (player == null) {
      return "listening on " + NetUtil.toSocketAddressString(receiver.localAddress());
    }
    player.start(receiver);
    return "playing " + player.url();
  }

  Optional<RtspPlayer> player() {
    return Optional.ofNullable(player);
  }

  @Override
  public void close() {
    player().ifPresent(RtspPlayer::close);
  }
}
