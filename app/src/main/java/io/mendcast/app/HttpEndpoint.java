package io.mendcast.app;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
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
import java.util.concurrent.TimeUnit;

/** The HTTP server. It has a thread of its own, so that a scrape never delays a packet. */
final class HttpEndpoint implements Closeable {
  private static final int MAX_REQUEST_BYTES = 8192;
  private static final int IDLE_SECONDS = 120;

  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("http", true), NioIoHandler.newFactory());
  private final InetSocketAddress boundAddress;

  HttpEndpoint(InetSocketAddress address, PrometheusMeterRegistry registry) throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(pipeline(registry))
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      stop(loop);
      throw new IOException(
          "cannot serve HTTP on "
              + NetUtil.toSocketAddressString(address)
              + " ("
              + bound.cause().getMessage()
              + "); give --http another address",
          bound.cause());
    }
    boundAddress =
        new InetSocketAddress(
            address.getAddress(), ((InetSocketAddress) bound.channel().localAddress()).getPort());
  }

  String metricsUrl() {
    return "http://" + NetUtil.toSocketAddressString(boundAddress) + MetricsHandler.PATH;
  }

  @Override
  public void close() {
    stop(loop);
  }

  private static ChannelInitializer<Channel> pipeline(PrometheusMeterRegistry registry) {
    return new ChannelInitializer<>() {
      @Override
      protected void initChannel(Channel channel) {
        channel
            .pipeline()
            .addLast(
                new ReadTimeoutHandler(IDLE_SECONDS),
                new HttpServerCodec(),
                new HttpServerKeepAliveHandler(),
                new HttpObjectAggregator(MAX_REQUEST_BYTES),
                new MetricsHandler(registry));
      }
    };
  }

  private static void stop(EventLoopGroup loop) {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
