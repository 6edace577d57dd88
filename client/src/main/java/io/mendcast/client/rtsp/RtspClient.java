package io.mendcast.client.rtsp;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.rtsp.Transport;
import io.mendcast.proto.sdp.SessionDescription;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.rtsp.RtspMethods;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One RTSP session that plays the first video stream of a URL. For one thread, apart from {@link
 * #report}.
 */
public final class RtspClient implements AutoCloseable {
  private static final Pattern TIMEOUT = Pattern.compile("timeout *= *(\\d{1,6})");
  private static final Pattern SERVER_PORTS =
      Pattern.compile("server_port=(\\d{1,5})(?:-(\\d{1,5}))?");
  private static final int USUAL_TIMEOUT_SECONDS = 60;
  private static final int MAX_REDIRECTS = 5;
  private static final int OK = 200;
  private static final int UNAUTHORIZED = 401;
  private static final int SESSION_NOT_FOUND = 454;

  /** The server does not take the name and password, so trying again will not help. */
  static final class LoginFailure extends IOException {
    private static final long serialVersionUID = 1;

    LoginFailure(String message) {
      super(message);
    }
  }

  private RtspUrl url;
  private RtspConnection connection;
  private Presentation presentation;
  private HttpMethod keepalive = RtspMethods.OPTIONS;
  private volatile Consumer<byte[]> packets = packet -> {};
  private volatile Consumer<byte[]> reports = report -> {};
  private @Nullable PortPair ports;
  private Map<String, String> session = Map.of();
  private long keepaliveNanos;
  private long keepaliveDueNanos = Long.MAX_VALUE;

  /** Connects, and asks what there is. A name and password go in the URL. */
  public RtspClient(String address) throws IOException, InterruptedException {
    url = RtspUrl.parse(address);
    connection = connect();
    try {
      presentation = describe();
    } catch (IOException | InterruptedException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  private RtspConnection connect() throws IOException {
    return new RtspConnection(url, packet -> packets.accept(packet));
  }

  private Presentation describe() throws IOException, InterruptedException {
    for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      RtspConnection.Reply reply = connection.ask(RtspMethods.OPTIONS, url.request(), Map.of());
      keepalive =
          reply.headers().get("Public", "").contains("GET_PARAMETER")
              ? RtspMethods.GET_PARAMETER
              : RtspMethods.OPTIONS;
      if (!isRedirect(reply)) {
        reply =
            connection.ask(
                RtspMethods.DESCRIBE, url.request(), Map.of("Accept", "application/sdp"));
      }
      if (!isRedirect(reply)) {
        return Presentation.parse(url, succeeded(reply));
      }
      follow(reply);
    }
    throw new IOException(url + ": the server redirects more than " + MAX_REDIRECTS + " times");
  }

  private static boolean isRedirect(RtspConnection.Reply reply) {
    return reply.status() / 100 == 3 && reply.headers().contains("Location");
  }

  private void follow(RtspConnection.Reply redirect) throws IOException {
    try {
      url = url.redirectedTo(redirect.headers().get("Location", ""));
    } catch (IllegalArgumentException e) {
      throw new IOException(url + ": the server redirects to what is no rtsp:// URL", e);
    }
    connection.close();
    connection = connect();
  }

  /** Without its password. */
  public String url() {
    return url.toString();
  }

  public SessionDescription description() {
    return presentation.video();
  }

  /**
   * Starts the stream, over UDP unless {@code tcp} or the server has none. {@code receiver} must
   * not block.
   */
  public void play(boolean tcp, Consumer<byte[]> receiver)
      throws IOException, InterruptedException {
    packets = receiver;
    RtspConnection.Reply reply = setUp(tcp);
    for (int redirects = 0; isRedirect(reply) && redirects < MAX_REDIRECTS; redirects++) {
      follow(reply);
      presentation = describe();
      reply = setUp(tcp);
    }
    String header = succeeded(reply).headers().get("Session", "");
    session =
        header.isBlank() ? Map.of() : Map.of("Session", header.replaceFirst(";.*", "").strip());
    int timeout =
        TIMEOUT
            .matcher(header)
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .filter(seconds -> seconds > 0)
            .findFirst()
            .orElse(USUAL_TIMEOUT_SECONDS);
    keepaliveNanos = TimeUnit.SECONDS.toNanos(timeout) / 3;
    keepaliveDueNanos = System.nanoTime() + keepaliveNanos;
    openWayBack(reply.headers().get("Transport", ""));
    Map<String, String> headers = new HashMap<>(session);
    headers.put("Range", "npt=0.000-");
    reply = connection.ask(RtspMethods.PLAY, presentation.sessionUrl(), headers);
    // Some servers know only the URL that they were asked for, or only that of the track.
    for (String other : List.of(url.request(), presentation.trackUrls().get(0))) {
      reply =
          reply.status() == OK || reply.status() == UNAUTHORIZED
              ? reply
              : connection.ask(RtspMethods.PLAY, other, session);
    }
    succeeded(reply);
  }

  private RtspConnection.Reply setUp(boolean tcp) throws IOException, InterruptedException {
    RtspConnection.Reply reply = tcp ? null : setUp(overUdp());
    if (reply == null || reply.status() > UNAUTHORIZED) {
      closePorts();
      reply = setUp(new Transport(true, 0, 1));
    }
    return reply;
  }

  private RtspConnection.Reply setUp(Transport transport) throws IOException, InterruptedException {
    RtspConnection.Reply reply = null;
    for (String track : presentation.trackUrls()) {
      reply =
          reply != null && reply.status() <= UNAUTHORIZED && reply.status() != 400
              ? reply
              : connection.ask(RtspMethods.SETUP, track, Map.of("Transport", transport.toString()));
    }
    return Objects.requireNonNull(reply);
  }

  private Transport overUdp() throws IOException {
    closePorts();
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

  /**
   * A NAT lets the server's datagrams in only after some have gone out to the ports that they come
   * from.
   */
  private void openWayBack(String transport) {
    Optional<Transport> interleaved = Transport.parse(transport).filter(Transport::interleaved);
    PortPair pair = ports;
    Matcher found = SERVER_PORTS.matcher(transport);
    if (pair == null || interleaved.isPresent()) {
      closePorts();
      RtspConnection current = connection;
      reports = report -> current.interleave(interleaved.map(Transport::rtcp).orElse(1), report);
    } else if (found.find()) {
      int rtpPort = Integer.parseInt(found.group(1));
      int rtcpPort = found.group(2) == null ? rtpPort + 1 : Integer.parseInt(found.group(2));
      if (Math.min(rtpPort, rtcpPort) > 0 && Math.max(rtpPort, rtcpPort) <= 0xFFFF) {
        InetSocketAddress rtcp = new InetSocketAddress(connection.serverHost(), rtcpPort);
        pair.rtp()
            .send(
                new RtpPacket(0, false, 0, 0, 0, new byte[0]).toBytes(),
                new InetSocketAddress(rtcp.getAddress(), rtpPort));
        reports = report -> pair.rtcp().send(report, rtcp);
        report(
            Rtcp.write(
                List.of(
                    new RtcpPacket.ReceiverReport(0, List.of()),
                    new RtcpPacket.SourceDescription(0, "mendcast"))));
      }
    }
  }

  boolean usesUdp() {
    return ports != null;
  }

  /** Sends RTCP to the server. */
  void report(byte[] datagram) {
    reports.accept(datagram);
  }

  /** Keeps the session alive for a moment. Returns whether the server has ended it. */
  public boolean awaitEnd(Duration moment) throws InterruptedException {
    if (connection.awaitClosing(moment.toMillis())) {
      return true;
    }
    if (System.nanoTime() < keepaliveDueNanos) {
      return false;
    }
    keepaliveDueNanos = System.nanoTime() + keepaliveNanos;
    try {
      int status = connection.ask(keepalive, presentation.sessionUrl(), session).status();
      if (status != OK && keepalive.equals(RtspMethods.GET_PARAMETER)) {
        keepalive = RtspMethods.OPTIONS;
        keepaliveDueNanos = System.nanoTime();
        return false;
      }
      return status == SESSION_NOT_FOUND;
    } catch (IOException unanswered) {
      // Some cameras answer nothing while they stream.
      return false;
    }
  }

  private RtspConnection.Reply succeeded(RtspConnection.Reply reply) throws IOException {
    return succeeded(url, reply);
  }

  static RtspConnection.Reply succeeded(RtspUrl url, RtspConnection.Reply reply)
      throws IOException {
    if (reply.status() == UNAUTHORIZED) {
      throw new LoginFailure(
          url
              + (url.logins().isEmpty()
                  ? " needs a name and password; give them as rtsp://USER:PASSWORD@HOST/PATH"
                  : ": the name or the password is wrong"));
    }
    if (reply.status() != OK) {
      throw new IOException(url + ": the server answered " + reply.status() + " " + reply.reason());
    }
    return reply;
  }

  private void closePorts() {
    Optional.ofNullable(ports).ifPresent(PortPair::close);
    ports = null;
  }

  @Override
  public void close() {
    if (!session.isEmpty()) {
      connection.tell(RtspMethods.TEARDOWN, presentation.sessionUrl(), session, "");
    }
    connection.close();
    closePorts();
  }
}
