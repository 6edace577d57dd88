package io.mendcast.app.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A WebSocket that tells all its viewers the same. Nothing waits for a viewer: each asks for binary
 * messages one by one, with any text message, and misses those that it has not asked for.
 */
public final class WebSocketFeed implements Route {
  static final int MAX_VIEWERS = 16;

  private static final int MAX_TEXT_BYTES = 256;
  private static final int MAX_ASKED = 4;
  private static final int MAX_UNSENT = 8;

  /** Takes the binary messages that viewers send. */
  public interface Uploads {
    /** The size of each; a viewer that sends another is closed. */
    int messageBytes();

    /** {@code message} is valid during the call only. */
    void accept(Object viewer, ByteBuffer message);
  }

  private final String path;
  private volatile @Nullable Uploads uploads;
  private final Set<Viewer> viewers = ConcurrentHashMap.newKeySet();

  public WebSocketFeed(String path) {
    this.path = path;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public Reply handle(String method, String body) {
    return Reply.text(426, "This is a WebSocket");
  }

  public void acceptUploads(Uploads taker) {
    uploads = taker;
  }

  /** The most that a viewer may send in one message. */
  int maxMessageBytes() {
    return Math.max(
        MAX_TEXT_BYTES, Optional.ofNullable(uploads).map(Uploads::messageBytes).orElse(0));
  }

  public boolean hasViewers() {
    return !viewers.isEmpty();
  }

  /** Sends the parts as one message, without copying: they must not change afterwards. */
  public void offer(byte[]... parts) {
    for (Viewer viewer : viewers) {
      if (viewer.wantsMore()) {
        viewer.asked.decrementAndGet();
        viewer.send(new BinaryWebSocketFrame(Unpooled.wrappedBuffer(parts)));
      }
    }
  }

  public void tell(String text) {
    viewers.forEach(viewer -> viewer.send(new TextWebSocketFrame(text)));
  }

  boolean isFull() {
    return viewers.size() >= MAX_VIEWERS;
  }

  void join(Channel channel) {
    Viewer viewer = new Viewer(channel);
    channel.pipeline().addLast(new WebSocketFrameAggregator(maxMessageBytes()), viewer);
    viewers.add(viewer);
    var unused = channel.closeFuture().addListener(closed -> viewers.remove(viewer));
  }

  private final class Viewer extends SimpleChannelInboundHandler<WebSocketFrame> {
    private final Channel channel;
    private final AtomicInteger asked = new AtomicInteger();
    private final AtomicInteger unsent = new AtomicInteger();

    Viewer(Channel channel) {
      this.channel = channel;
    }

    boolean wantsMore() {
      return asked.get() > 0 && unsent.get() < MAX_ASKED;
    }

    void send(WebSocketFrame frame) {
      if (unsent.get() >= MAX_UNSENT) {
        frame.release();
        return;
      }
      unsent.incrementAndGet();
      var unused = channel.writeAndFlush(frame).addListener(done -> unsent.decrementAndGet());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      var unused = context.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
      if (frame instanceof TextWebSocketFrame) {
        asked.updateAndGet(count -> Math.min(MAX_ASKED, count + 1));
      } else if (frame instanceof BinaryWebSocketFrame) {
        Uploads taker = uploads;
        if (taker != null && frame.content().readableBytes() == taker.messageBytes()) {
          taker.accept(this, frame.content().nioBuffer());
        } else {
          var unused = context.close();
        }
      } else if (frame instanceof PingWebSocketFrame) {
        send(new PongWebSocketFrame(frame.content().retain()));
      } else if (frame instanceof CloseWebSocketFrame) {
        send(frame.retain());
        var unused = context.close();
      }
    }
  }
}
