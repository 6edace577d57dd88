package io.mendcast.server.rtsp;

import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.proto.rtsp.Transport;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.server.Outlet;
import io.mendcast.server.RtpPosition;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.rtsp.RtspMethods;
import io.netty.handler.codec.rtsp.RtspResponseStatuses;
import io.netty.handler.codec.rtsp.RtspVersions;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;

/** Answers one viewer's requests. */
final class RtspHandler extends SimpleChannelInboundHandler<FullHttpRequest> {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final RtspSession viewer;
  private final Outlet.Feed stream;
  private final Optional<Credentials> credentials;
  private final Duration timeout;
  private final Supplier<Optional<RtpPosition>> position;
  private String trackUrl = "";
  private final String session = HexFormat.of().toHexDigits(RANDOM.nextLong());
  private final String challenge =
      Credentials.challenge(HexFormat.of().toHexDigits(RANDOM.nextLong()));

  RtspHandler(
      RtspSession viewer,
      Outlet.Feed stream,
      Optional<Credentials> credentials,
      Duration timeout,
      Supplier<Optional<RtpPosition>> position) {
    this.position = position;
    this.viewer = viewer;
    this.stream = stream;
    this.credentials = credentials;
    this.timeout = timeout;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            RtspVersions.RTSP_1_0, RtspResponseStatuses.OK, Unpooled.buffer());
    boolean readable = request.decoderResult().isSuccess();
    response.setStatus(readable ? answer(request, response) : RtspResponseStatuses.BAD_REQUEST);
    response
        .headers()
        .set("CSeq", request.headers().get("CSeq", "0"))
        .set("Content-Length", response.content().readableBytes());
    if (viewer.isSetUp()) {
      response.headers().set("Session", session + ";timeout=" + Math.max(1, timeout.toSeconds()));
    }
    ChannelFuture sent = context.writeAndFlush(response);
    // One who asks and never reads would pile up answers.
    if (context.channel().bytesBeforeWritable() > 1 << 20) {
      var unused = context.close();
    }
    if (!readable || request.method().equals(RtspMethods.TEARDOWN)) {
      var unused = sent.addListener(ChannelFutureListener.CLOSE);
    }
  }

  private HttpResponseStatus answer(FullHttpRequest request, FullHttpResponse response) {
    String method = request.method().name();
    if (method.equals("OPTIONS")) {
      response
          .headers()
          .set("Public", "OPTIONS, DESCRIBE, SETUP, PLAY, PAUSE, GET_PARAMETER, TEARDOWN");
    } else if (credentials.isPresent()
        && !credentials
            .get()
            .areProvedBy(request.headers().get("Authorization", ""), challenge, method)) {
      response.headers().set("WWW-Authenticate", challenge);
      return RtspResponseStatuses.UNAUTHORIZED;
    }
    if (viewer.isSetUp()) {
      viewer.noteAlive();
    }
    return switch (method) {
      case "OPTIONS", "GET_PARAMETER", "SET_PARAMETER", "TEARDOWN" -> RtspResponseStatuses.OK;
      case "DESCRIBE" ->
          isOurs(request) ? describe(request, response) : RtspResponseStatuses.NOT_FOUND;
      case "SETUP" -> isOurs(request) ? setUp(request, response) : RtspResponseStatuses.NOT_FOUND;
      case "PLAY", "PAUSE" -> play(request, response, method.equals("PLAY"));
      default -> RtspResponseStatuses.NOT_IMPLEMENTED;
    };
  }

  private static boolean isOurs(FullHttpRequest request) {
    return request.uri().matches("(?i)(rtsp://[^/]*)?" + RtspServer.PATH + "([/?].*)?");
  }

  private HttpResponseStatus describe(FullHttpRequest request, FullHttpResponse response) {
    // RTCP has its own port or channel here.
    String sdp =
        stream.describe("0.0.0.0", 0).with(SessionDescription.Feature.RTCP_MUX, false).toText()
            + "a=control:video\r\n";
    response.content().writeCharSequence(sdp, StandardCharsets.UTF_8);
    response
        .headers()
        .set("Content-Type", "application/sdp")
        .set("Content-Base", request.uri().replaceFirst("/?(\\?.*)?$", "/"));
    return RtspResponseStatuses.OK;
  }

  private HttpResponseStatus setUp(FullHttpRequest request, FullHttpResponse response) {
    Optional<Transport> transport = Transport.parse(request.headers().get("Transport", ""));
    transport.ifPresent(
        chosen ->
            response
                .headers()
                .set("Transport", viewer.setUp(chosen, request.headers().get("User-Agent", ""))));
    trackUrl = request.uri();
    return transport.isPresent()
        ? RtspResponseStatuses.OK
        : RtspResponseStatuses.UNSUPPORTED_TRANSPORT;
  }

  private HttpResponseStatus play(
      FullHttpRequest request, FullHttpResponse response, boolean plays) {
    if (!viewer.isSetUp() || !request.headers().get("Session", "").startsWith(session)) {
      return RtspResponseStatuses.SESSION_NOT_FOUND;
    }
    if (plays && !viewer.isPlaying()) {
      stream.onViewerJoined();
    }
    viewer.setPlaying(plays);
    response.headers().set("Range", "npt=now-");
    position
        .get()
        .filter(unused -> plays)
        .ifPresent(
            next ->
                response
                    .headers()
                    .set(
                        "RTP-Info",
                        "url="
                            + trackUrl
                            + ";seq="
                            + (next.sequence() & 0xFFFF)
                            + ";rtptime="
                            + Integer.toUnsignedString(next.timestamp())));
    return RtspResponseStatuses.OK;
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    var unused = context.close();
  }
}
