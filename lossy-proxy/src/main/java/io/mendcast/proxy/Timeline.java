package io.mendcast.proxy;

import io.mendcast.proto.v1.Impairments;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** One direction's settings as a function of the time since its start. Immutable. */
public final class Timeline {
  private record Stretch(Ramp ramp, long nanos) {}

  private final NavigableMap<Long, Stretch> byStart;
  private final ChannelSettings last;
  private final long endNanos;
  private final long loopNanos;

  private Timeline(Builder builder) {
    byStart = new TreeMap<>(builder.byStart);
    last = builder.current;
    endNanos = builder.endNanos;
    loopNanos = builder.loopNanos;
  }

  public ChannelSettings at(long elapsedNanos) {
    long nanos = Math.max(0, elapsedNanos);
    if (nanos >= endNanos) {
      if (loopNanos == 0) {
        return last;
      }
      nanos = endNanos - loopNanos + (nanos - endNanos) % loopNanos;
    }
    Map.Entry<Long, Stretch> now = Objects.requireNonNull(byStart.floorEntry(nanos));
    return now.getValue().ramp().at((nanos - now.getKey()) / (double) now.getValue().nanos());
  }

  /** Appends one stretch of time after another. An impossible one is refused with the cause. */
  public static final class Builder {
    private static final Duration LONGEST = Duration.ofDays(3650);

    private final NavigableMap<Long, Stretch> byStart = new TreeMap<>();
    private ChannelSettings current;
    private long endNanos;
    private long loopNanos;

    public Builder(ChannelSettings initial) {
      current = initial;
    }

    /** Changes the settings at once, and keeps them for {@code time}. */
    public Builder hold(Impairments patch, Duration time) {
      current = Patches.apply(current, patch);
      return append(new Ramp(current, current), time);
    }

    /** Changes the settings evenly over {@code time}. */
    public Builder ramp(Impairments patch, Duration time) {
      Ramp ramp = new Ramp(current, Patches.apply(current, patch));
      current = ramp.to();
      return append(ramp, time);
    }

    /** Loses every packet for {@code time}, and then goes on as before. */
    public Builder outage(Duration time) {
      ChannelSettings dead = current.withLoss(1, 0);
      return append(new Ramp(dead, dead), time);
    }

    /** Makes the last {@code time} of the finished timeline repeat for ever. */
    public Builder loopLast(Duration time) {
      loopNanos = Math.min(time.toNanos(), endNanos);
      return this;
    }

    public Duration length() {
      return Duration.ofNanos(endNanos);
    }

    public Timeline build() {
      return new Timeline(this);
    }

    private Builder append(Ramp ramp, Duration time) {
      if (time.isNegative() || length().plus(time).compareTo(LONGEST) > 0) {
        throw new IllegalArgumentException("a scenario lasts from 0 to ten years");
      }
      if (!time.isZero()) {
        byStart.put(endNanos, new Stretch(ramp, time.toNanos()));
        endNanos += time.toNanos();
      }
      return this;
    }
  }
}
