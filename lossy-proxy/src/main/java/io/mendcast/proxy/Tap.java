package io.mendcast.proxy;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** The recordings that are made of a link. */
public record Tap(@Nullable LossRecorder losses, @Nullable PcapWriter capture) {
  public static final Tap NONE = new Tap(null, null);

  void offered(Direction direction, boolean dropped) {
    if (losses != null) {
      losses.record(direction, dropped);
    }
  }

  /** Notes a datagram as it leaves the link. */
  public void delivered(InetSocketAddress from, InetSocketAddress to, byte[] bytes, long nowNanos) {
    if (capture != null) {
      capture.write(from, to, bytes, nowNanos);
    }
  }
}
