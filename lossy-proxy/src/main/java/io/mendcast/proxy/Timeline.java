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

  /** Settings that move in a straight line from one set to another. */
  record Ramp(ChannelSettings from, ChannelSettings to) {
    Ramp {
      if ((from.rate() == 0) != (to.rate() == 0)) {
        throw new IllegalArgumentException(
            "a ramp cannot start or end at an unlimited rate; set a rate in a step of its own");
      }
      if (to.gemodel() != null && !to.gemodel().equals(from.gemodel())) {
        throw new IllegalArgumentException("gemodel cannot ramp; set it in a step of its own");
      }
    }

    /** The settings after {@code share} of the way. */
    ChannelSettings at(double share) {
      if (from.equals(to)) {
        return to;
      }
      double loss = between(from.loss(), to.loss(), share);
      return new ChannelSettings(
          loss,
          burst(loss, share),
          between(from.ber(), to.ber(), share),
          to.sparedBytes(),
          between(from.delay(), to.delay(), share),
          between(from.jitter(), to.jitter(), share),
          between(from.reorder(), to.reorder(), share),
          between(from.duplicate(), to.duplicate(), share),
          Math.round(between((double) from.rate(), (double) to.rate(), share)),
          between(from.queue(), to.queue(), share),
          to.gemodel());
    }

    /** Bursts are lengthened where the loss on the way could not come in shorter ones. */
    private double burst(double loss, double share) {
      if (to.burst() == 0 || loss == 1) {
        return 0;
      }
      double wanted = from.burst() == 0 ? to.burst() : between(from.burst(), to.burst(), share);
      return Math.max(wanted, loss / (1 - loss));
    }

    private static double between(double first, double last, double share) {
      return first + (last - first) * share;
    }

    private static Duration between(Duration first, Duration last, double share) {
      return first.plusNanos(Math.round(last.minus(first).toNanos() * share));
    }
  }
}
