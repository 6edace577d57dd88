package io.mendcast.proxy;

import io.mendcast.proto.v1.ChannelState;
import io.mendcast.proto.v1.Impairments;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A {@link Channel} in each direction, which follow one {@link Script}. Not thread-safe; reads no
 * clock.
 */
public final class Link {
  private final Channel forward;
  private final Channel backward;
  private final Tap tap;
  private final Map<Direction, Timeline> timelines = new EnumMap<>(Direction.class);
  private Script script = Script.NONE;
  private boolean started;
  private long startNanos;

  public Link(ChannelSettings settings, long seed, Tap tap) {
    forward = new Channel(settings, seed, Direction.FORWARD);
    backward = new Channel(settings, seed, Direction.BACKWARD);
    this.tap = tap;
  }

  /** Follows {@code next} from its start, which is at the next datagram in either direction. */
  public Link play(Script next) {
    script = next;
    timelines.clear();
    timelines.putAll(next.timelines());
    started = false;
    return this;
  }

  /** Replaces the timelines alone, and starts them now. */
  Link follow(Map<Direction, Timeline> next, long nowNanos) {
    timelines.clear();
    timelines.putAll(next);
    startNanos = nowNanos;
    return this;
  }

  /** See {@link Channel#offer}. */
  public void offer(Direction way, byte[] datagram, long nowNanos, Consumer<byte[]> destination) {
    if (!started) {
      start(nowNanos);
    }
    Channel channel = channel(way);
    channel.configure(settings(way, nowNanos));
    tap.offered(way, !channel.offer(datagram, nowNanos, destination));
  }

  public Channel channel(Direction way) {
    return way == Direction.FORWARD ? forward : backward;
  }

  public Tap tap() {
    return tap;
  }

  public ChannelSettings settings(Direction way, long nowNanos) {
    Timeline timeline = timelines.get(way);
    return timeline == null
        ? channel(way).settings()
        : timeline.at(started ? nowNanos - startNanos : 0);
  }

  /** Takes the direction over from its timeline. */
  public void configure(Direction way, ChannelSettings settings) {
    timelines.remove(way);
    channel(way).configure(settings);
  }

  /** Makes all the changes or, if one is refused, none. Returns every setting that then holds. */
  public ChannelState change(ChannelState patch, long nowNanos) {
    Map<Direction, ChannelSettings> changed = new EnumMap<>(Direction.class);
    for (Direction way : Direction.values()) {
      Impairments named = way == Direction.FORWARD ? patch.getForward() : patch.getBackward();
      try {
        if (!named.equals(Impairments.getDefaultInstance())) {
          changed.put(way, Patches.apply(settings(way, nowNanos), named));
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(way.word() + ": " + e.getMessage(), e);
      }
    }
    changed.forEach(this::configure);
    return ChannelState.newBuilder()
        .setForward(Patches.of(settings(Direction.FORWARD, nowNanos)))
        .setBackward(Patches.of(settings(Direction.BACKWARD, nowNanos)))
        .build();
  }

  private void start(long nowNanos) {
    started = true;
    startNanos = nowNanos;
    for (Direction way : Direction.values()) {
      channel(way).follow(script.traces().get(way), script.losses().get(way), nowNanos);
    }
  }
}
