package io.mendcast.lab.virtual;

import io.mendcast.proxy.Channel;
import io.mendcast.proxy.ChannelStats;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Link;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Both directions of a channel and the flows that share it, on a clock that jumps to each deadline.
 */
public final class VirtualLink {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** The addresses that a capture shows. */
  private static final InetSocketAddress SENDER =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 5002);

  private static final InetSocketAddress RECEIVER =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 5004);

  private final Link link;
  private final Channel forward;
  private final Channel backward;
  private long nowNanos;

  public VirtualLink(Link link) {
    this.link = link;
    forward = link.channel(Direction.FORWARD);
    backward = link.channel(Direction.BACKWARD);
  }

  /**
   * Runs until all flows are done and the channel is empty, and calls {@code eachSecond} at the end
   * of each second.
   */
  public void run(List<? extends Flow> flows, Runnable eachSecond) throws IOException {
    for (long seconds = 1;
        !flows.stream().allMatch(Flow::isDone) || forward.nextDeadlineNanos() != Long.MAX_VALUE; ) {
      long nextNanos = Math.min(forward.nextDeadlineNanos(), backward.nextDeadlineNanos());
      for (Flow flow : flows) {
        nextNanos = Math.min(nextNanos, flow.nextEventNanos());
      }
      nowNanos = Math.max(nowNanos, nextNanos);
      for (; nowNanos >= seconds * SECOND_NANOS; seconds++) {
        eachSecond.run();
      }
      for (Flow flow : flows) {
        flow.advanceSender(nowNanos);
      }
      forward.advance(nowNanos);
      flows.forEach(flow -> flow.advanceReceiver(nowNanos));
      backward.advance(nowNanos);
    }
  }

  public long nowNanos() {
    return nowNanos;
  }

  public ChannelStats forwardStats() {
    return forward.stats();
  }

  /** The forward delay at a time, without any queue. */
  Duration delayAt(long nanos) {
    return link.settings(Direction.FORWARD, nanos).delay();
  }

  void offer(Direction way, byte[] datagram, Consumer<byte[]> destination) {
    boolean isForward = way == Direction.FORWARD;
    link.offer(
        way,
        datagram,
        nowNanos,
        arrived -> {
          link.tap()
              .delivered(
                  isForward ? SENDER : RECEIVER, isForward ? RECEIVER : SENDER, arrived, nowNanos);
          destination.accept(arrived);
        });
  }
}
