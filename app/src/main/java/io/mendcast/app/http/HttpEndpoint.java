package io.mendcast.app.http;

import io.mendcast.proto.udp.ListenFailure;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerKeepAliveHandler;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The HTTP server. It has a thread of its own, so that a scrape never delays a packet. */
public final class HttpEndpoint implements Closeable {
  public static final String METRICS_PATH = "/metrics";
  public static final int MAX_BODY_BYTES = 65_536;

  private static final int IDLE_SECONDS = 120;

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("http", true), NioIoHandler.newFactory());
  private final InetSocketAddress boundAddress;

  /** Serves until closed. With a token, only those who have it may change or watch anything. */
  public HttpEndpoint(InetSocketAddress address, @Nullable String token, List<Route> routes)
      throws IOException {
    Map<String, Route> byPath =
        routes.stream().collect(Collectors.toUnmodifiableMap(Route::path, route -> route));
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(pipeline(byPath, new AccessControl(token)))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      stop(loop);
      throw new ListenFailure("HTTP", address, bound.cause());
    }
    boundAddress =
        new InetSocketAddress(
            address.getAddress(), ((InetSocketAddress) bound.channel().localAddress()).getPort());
  }

  /** The address without a path, such as {@code http://127.0.0.1:8080}. */
  public String url() {
    return "http://" + NetUtil.toSocketAddressString(boundAddress);
  }

  @Override
  public void close() {
    stop(loop);
  }

  private static ChannelInitializer<Channel> pipeline(
      Map<String, Route> routes, AccessControl accessControl) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        channel
            .pipeline()
            .addLast(
                new ReadTimeoutHandler(IDLE_SECONDS),
                new HttpServerCodec(),
                new HttpServerKeepAliveHandler(),
                new HttpObjectAggregator(MAX_BODY_BYTES),
                new Router(routes, accessControl));
      }
    };
  }

  private static void stop(EventLoopGroup loop) {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
