package io.mendcast.app.http;

import io.mendcast.app.http.AccessControl.Access;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.WebSocketHandshakeException;
import io.netty.handler.codec.http.websocketx.WebSocketServerHandshaker13;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Hands the requests of one connection to their routes, if access control lets them. */
final class Router extends SimpleChannelInboundHandler<FullHttpRequest> {

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; media-src blob:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private final Map<String, Route> routes;
  private final AccessControl accessControl;

  Router(Map<String, Route> routes, AccessControl accessControl) {
    this.routes = routes;
    this.accessControl = accessControl;
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
    Optional<Reply> reply;
    try {
      reply = answer(context, request);
    } catch (IllegalArgumentException | WebSocketHandshakeException e) {
      reply = Optional.of(Reply.text(400, Objects.toString(e.getMessage(), "Bad request")));
    } catch (RuntimeException e) {
      reply = Optional.of(Reply.text(500, e.toString()));
    }
    if (reply.isPresent()) {
      FullHttpResponse response = response(reply.get());
      HttpUtil.setKeepAlive(response, request.decoderResult().isSuccess());
      var unused = context.writeAndFlush(response);
    }
  }

  /** A client that does not read its answers is not read from, so they cannot pile up. */
  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    context.channel().config().setAutoRead(context.channel().isWritable());
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    var unused = context.close();
  }

  /** Returns nothing if the connection has become a WebSocket. */
  private Optional<Reply> answer(ChannelHandlerContext context, FullHttpRequest request) {
    if (request.decoderResult().isFailure()) {
      return Optional.of(Reply.text(400, "The request is malformed, or its headers are too long"));
    }
    Route route = routes.get(new QueryStringDecoder(request.uri()).rawPath());
    if (route == null) {
      return Optional.of(Reply.text(404, "Not found; see " + HttpEndpoint.METRICS_PATH));
    }
    String method = request.method().equals(HttpMethod.HEAD) ? "GET" : request.method().name();
    Optional<Reply> refusal = accessControl.refusal(request, access(route, method));
    if (refusal.isPresent()) {
      return refusal;
    }
    if (route instanceof WebSocketFeed feed
        && request.headers().contains(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)) {
      return join(feed, context, request);
    }
    return Optional.of(route.handle(method, request.content().toString(StandardCharsets.UTF_8)));
  }

  private static Access access(Route route, String method) {
    if (!method.equals("GET")) {
      return Access.CHANGE;
    }
    if (route instanceof WebSocketFeed) {
      return Access.WATCH;
    }
    return route.isPublic() ? Access.PUBLIC : Access.READ;
  }

  private static Optional<Reply> join(
      WebSocketFeed feed, ChannelHandlerContext context, FullHttpRequest request) {
    if (feed.isFull()) {
      return Optional.of(
          Reply.text(503, WebSocketFeed.MAX_VIEWERS + " viewers are watching already"));
    }
    var unused =
        new WebSocketServerHandshaker13(feed.path(), null, false, feed.maxMessageBytes())
            .handshake(context.channel(), request);
    // A paused or hidden tab says nothing for as long as it likes.
    context.pipeline().remove(ReadTimeoutHandler.class);
    context.pipeline().remove(HttpServerKeepAliveHandler.class);
    feed.join(context.channel());
    return Optional.empty();
  }

  private static FullHttpResponse response(Reply reply) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(reply.status()),
            Unpooled.copiedBuffer(reply.body(), StandardCharsets.UTF_8));
    response
        .headers()
        .set(HttpHeaderNames.CONTENT_TYPE, reply.contentType())
        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
        .set(HttpHeaderNames.CACHE_CONTROL, HttpHeaderValues.NO_STORE)
        .set("x-content-type-options", "nosniff")
        .set("cross-origin-resource-policy", "same-origin")
        .set("referrer-policy", "same-origin");
    if (!reply.allow().isEmpty()) {
      response.headers().set(HttpHeaderNames.ALLOW, reply.allow());
    }
    if (reply.status() == HttpResponseStatus.UNAUTHORIZED.code()) {
      response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
    }
    HttpUtil.setContentLength(response, response.content().readableBytes());
    return response;
  }
}
