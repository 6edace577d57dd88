package io.mendcast.proxy;

import java.util.SplittableRandom;

/** Independent loss, Gilbert's bursts, or Gilbert and Elliott's two states with a loss each. */
final class PacketLoss {
  private final SplittableRandom random;
  private boolean started;
  private boolean bad;

  PacketLoss(SplittableRandom random) {
    this.random = random;
  }

  boolean losesNext(ChannelSettings settings) {
    GilbertElliott model = settings.gemodel();
    bad =
        random.nextDouble()
            < (model == null ? chance(settings.loss(), settings.burst()) : chance(model));
    started = true;
    return model == null ? bad : random.nextDouble() < (bad ? model.badLoss() : model.goodLoss());
  }

  private double chance(GilbertElliott model) {
    if (!started || model.p() == 0) {
      return model.badShare();
    }
    return bad ? 1 - model.r() : model.p();
  }

  /** Starts in the steady state, so that short runs have the stated mean too. */
  private double chance(double loss, double burst) {
    if (burst == 0 || loss == 0 || !started) {
      return loss;
    }
    double leaveBad = 1 / burst;
    return bad ? 1 - leaveBad : leaveBad * loss / (1 - loss);
  }
}
