package io.mendcast.client.rtsp;

import io.mendcast.proto.rtsp.Challenge;
import io.mendcast.proto.rtsp.Credentials;
import io.mendcast.proto.rtsp.RtspFraming;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.rtsp.RtspVersions;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One TCP connection to an RTSP server, with one request under way at a time. */
final class RtspConnection implements AutoCloseable {
  private static final int UNAUTHORIZED = 401;
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int PATIENCE_SECONDS = 10;

  record Reply(int status, String reason, HttpHeaders headers, String body) {}

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("rtsp", true), NioIoHandler.newFactory());
  private final BlockingQueue<Optional<Reply>> replies = new ArrayBlockingQueue<>(16);
  private final RtspUrl url;
  private final Channel channel;
  private @Nullable Challenge challenge;
  private @Nullable Credentials login;
  private int answers;
  private int sequence;

  /** {@code packets} takes what the server interleaves. */
  RtspConnection(RtspUrl url, Consumer<byte[]> packets) throws IOException {
    this.url = url;
    ChannelFuture connected =
        new Bootstrap()
            .group(loop)
            .channel(NioSocketChannel.class)
            .option(
                ChannelOption.WRITE_BUFFER_WATER_MARK, new WriteBufferWaterMark(2 << 20, 4 << 20))
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 1000 * PATIENCE_SECONDS)
            .handler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel connection) {
                    RtspFraming.addTo(connection.pipeline(), packets);
                    connection.pipeline().addLast(new Replies());
                  }
                })
            .connect(url.host(), url.port())
            .awaitUninterruptibly();
    channel = connected.channel();
    if (!connected.isSuccess()) {
      close();
      throw new IOException(
          "cannot reach the RTSP server: " + connected.cause().getMessage(), connected.cause());
    }
  }

  InetAddress localHost() {
    return ((InetSocketAddress) channel.localAddress()).getAddress();
  }

  InetAddress serverHost() {
    return ((InetSocketAddress) channel.remoteAddress()).getAddress();
  }

  /** Returns whether it has closed by then. */
  boolean awaitClosing(long millis) throws InterruptedException {
    return channel.closeFuture().await(millis);
  }

  /** Returns false if the server is too far behind, and the packet is dropped. */
  boolean interleave(int number, byte[] packet) {
    if (!channel.isWritable()) {
      return false;
    }
    RtspFraming.write(channel, number, packet);
    channel.flush();
    return true;
  }

  /**
   * Sends a request, again with the password if the server asks for one, and waits for the reply.
   */
  Reply ask(HttpMethod method, String uri, Map<String, String> headers)
      throws IOException, InterruptedException {
    return ask(method, uri, headers, "");
  }

  Reply ask(HttpMethod method, String uri, Map<String, String> headers, String body)
      throws IOException, InterruptedException {
    Reply reply = exchange(method, uri, headers, body);
    // A camera may offer a hash that it cannot check, so each is tried. Every refusal brings a
    // fresh nonce.
    for (Credentials candidate : url.logins()) {
      for (int choice = 0;
          reply.status == UNAUTHORIZED && choice < offers(reply).size();
          choice++) {
        login = candidate;
        challenge = offers(reply).get(choice);
        answers = 0;
        reply = exchange(method, uri, headers, body);
        if (reply.status == UNAUTHORIZED
            && choice < offers(reply).size()
            && offers(reply).get(choice).field("stale").equalsIgnoreCase("true")) {
          challenge = offers(reply).get(choice);
          answers = 0;
          reply = exchange(method, uri, headers, body);
        }
      }
    }
    return reply;
  }

  private static List<Challenge> offers(Reply reply) {
    return Challenge.usable(reply.headers.getAll("WWW-Authenticate"));
  }

  private Reply exchange(HttpMethod method, String uri, Map<String, String> headers, String body)
      throws IOException, InterruptedException {
    tell(method, uri, headers, body);
    Reply reply = await(method);
    // One may still come for a request that was given up on.
    while (reply.headers.get("CSeq", "").matches("\\d{1,9}")
        && reply.headers.getInt("CSeq", 0) > 0
        && reply.headers.getInt("CSeq", 0) < sequence) {
      reply = await(method);
    }
    return reply;
  }

  /** Sends a request whose reply does not matter. */
  void tell(HttpMethod method, String uri, Map<String, String> headers, String body) {
    FullHttpRequest request =
        new DefaultFullHttpRequest(
            RtspVersions.RTSP_1_0,
            method,
            uri,
            Unpooled.copiedBuffer(body, StandardCharsets.UTF_8));
    if (!body.isEmpty()) {
      request.headers().set("Content-Length", request.content().readableBytes());
    }
    headers.forEach(request.headers()::set);
    request.headers().set("CSeq", ++sequence).set("User-Agent", "Mendcast");
    if (login != null && challenge != null) {
      request
          .headers()
          .set(
              "Authorization",
              login.answer(
                  challenge,
                  method.name(),
                  uri,
                  ++answers,
                  HexFormat.of().toHexDigits(RANDOM.nextLong())));
    }
    var unused = channel.writeAndFlush(request);
  }

  private Reply await(HttpMethod method) throws IOException, InterruptedException {
    return Optional.ofNullable(
            replies.poll(channel.isActive() ? PATIENCE_SECONDS : 0, TimeUnit.SECONDS))
        .flatMap(reply -> reply)
        .orElseThrow(() -> new IOException("the server gave no RTSP answer to " + method));
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }

  private final class Replies extends SimpleChannelInboundHandler<FullHttpResponse> {
    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
      var unused =
          replies.offer(
              Optional.of(
                  new Reply(
                      response.status().code(),
                      response.status().reasonPhrase(),
                      response.headers(),
                      response.content().toString(StandardCharsets.UTF_8))));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      var unused = replies.offer(Optional.empty());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      var unused = context.close();
    }
  }
}
