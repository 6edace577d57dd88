package io.mendcast.client.rtsp;

import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.rtsp.Transport;
import io.mendcast.proto.sdp.SessionDescription;
import io.netty.handler.codec.rtsp.RtspMethods;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plays the first video stream of an RTSP URL. */
public final class RtspClient implements AutoCloseable {
  private static final Pattern VIDEO_CONTROL =
      Pattern.compile("(?ms)^m=video(?:(?!^m=).)*?^a=control:(\\S+)");
  private static final Pattern TIMEOUT = Pattern.compile("timeout=(\\d{1,6})");
  private static final int UNSUPPORTED_TRANSPORT = 461;

  private final RtspConnection connection;
  private final String url;
  private final String trackUrl;
  private final SessionDescription description;
  private volatile Consumer<byte[]> packets = packet -> {};
  private @Nullable PortPair ports;
  private Map<String, String> session = Map.of();

  /** Connects, and asks what there is. A name and password go in the URL. */
  public RtspClient(String address) throws IOException, InterruptedException {
    URI uri = parse(address);
    url = address.replaceFirst("//[^/]*@", "//");
    connection = new RtspConnection(uri, packet -> packets.accept(packet));
    try {
      RtspConnection.Reply reply =
          succeeded(connection.ask(RtspMethods.DESCRIBE, url, Map.of("Accept", "application/sdp")));
      description =
          SessionDescription.parse(reply.body())
              .orElseThrow(() -> new IOException(url + " has no video"));
      String base = reply.headers().get("Content-Base", url).replaceFirst("/$", "");
      trackUrl =
          VIDEO_CONTROL
              .matcher(reply.body())
              .results()
              .map(found -> found.group(1))
              .filter(control -> !control.equals("*"))
              .map(control -> control.contains("://") ? control : base + "/" + control)
              .findFirst()
              .orElse(base);
    } catch (IOException e) {
      connection.close();
      throw e;
    }
  }

  private static URI parse(String address) {
    try {
      URI uri = new URI(address);
      if ("rtsp".equalsIgnoreCase(uri.getScheme()) && uri.getHost() != null) {
        return uri;
      }
      throw new URISyntaxException(address, "it is no RTSP URL");
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          "give the stream as rtsp://[USER:PASSWORD@]HOST[:PORT]/PATH: " + e.getReason(), e);
    }
  }

  /** Without its password. */
  public String url() {
    return url;
  }

  public SessionDescription description() {
    return description;
  }

  /**
   * Starts the stream, over UDP unless {@code tcp} or the server has none. The callbacks must not
   * block.
   */
  public void play(boolean tcp, Consumer<byte[]> receiver, Runnable ended)
      throws IOException, InterruptedException {
    packets = receiver;
    RtspConnection.Reply reply = tcp ? null : setUp(overUdp());
    if (reply == null || reply.status() == UNSUPPORTED_TRANSPORT) {
      reply = setUp(new Transport(true, 0, 1));
    }
    String header = succeeded(reply).headers().get("Session", "");
    session = Map.of("Session", header.replaceFirst(";.*", ""));
    succeeded(connection.ask(RtspMethods.PLAY, url, session));
    int timeoutSeconds =
        TIMEOUT
            .matcher(header)
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .findFirst()
            .orElse(60);
    connection.repeat(
        () -> connection.tell(RtspMethods.OPTIONS, url, session), Math.max(1, timeoutSeconds / 3));
    connection.whenClosed(ended);
  }

  private Transport overUdp() throws IOException {
    InetAddress server = connection.serverHost();
    PortPair pair =
        PortPair.bind(
            connection.localHost(),
            datagram -> {
              if (datagram.sender().getAddress().equals(server)) {
                packets.accept(datagram.bytes());
              }
            });
    ports = pair;
    return new Transport(false, pair.rtpPort(), pair.rtpPort() + 1);
  }

  private RtspConnection.Reply setUp(Transport transport) throws IOException, InterruptedException {
    return connection.ask(RtspMethods.SETUP, trackUrl, Map.of("Transport", transport.toString()));
  }

  private RtspConnection.Reply succeeded(RtspConnection.Reply reply) throws IOException {
    if (reply.status() == 401) {
      throw new IOException(
          url
              + " needs a name and password, or others; give them as rtsp://USER:PASSWORD@HOST/PATH");
    }
    if (reply.status() != 200) {
      throw new IOException(url + ": the server answered " + reply.status() + " " + reply.reason());
    }
    return reply;
  }

  @Override
  public void close() {
    if (!session.isEmpty()) {
      connection.tell(RtspMethods.TEARDOWN, url, session);
    }
    connection.close();
    Optional.ofNullable(ports).ifPresent(PortPair::close);
  }
}
