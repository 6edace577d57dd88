package io.mendcast.proxy;

import java.util.SplittableRandom;

/** Independent loss, or Gilbert's two states: the bad one loses all, the good one nothing. */
final class PacketLoss {
  private final SplittableRandom random;
  private boolean started;
  private boolean lostLast;

  PacketLoss(SplittableRandom random) {
    this.random = random;
  }

  boolean losesNext(ChannelSettings settings) {
    lostLast = random.nextDouble() < chance(settings.loss(), settings.burst());
    started = true;
    return lostLast;
  }

  /** Starts in the steady state, so that short runs have the stated mean too. */
  private double chance(double loss, double burst) {
    if (burst == 0 || loss == 0 || !started) {
      return loss;
    }
    double leaveBad = 1 / burst;
    return lostLast ? 1 - leaveBad : leaveBad * loss / (1 - loss);
  }
}
