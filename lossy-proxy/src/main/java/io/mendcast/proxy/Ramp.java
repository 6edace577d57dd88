package io.mendcast.proxy;

import java.time.Duration;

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
