package io.mendcast.proxy;

/**
 * Loss in two states, as in netem's {@code loss gemodel}.
 *
 * @param p the chance to go from the good state to the bad one
 * @param r the chance to go back
 * @param badLoss 1-h, the loss in the bad state
 * @param goodLoss 1-k, the loss in the good state
 */
public record GilbertElliott(double p, double r, double badLoss, double goodLoss) {
  public GilbertElliott {
    ChannelSettings.requireShare("p", p);
    ChannelSettings.requireShare("r", r);
    ChannelSettings.requireShare("the bad state's loss", badLoss);
    ChannelSettings.requireShare("the good state's loss", goodLoss);
  }

  /** The long-run share of packets that meet the bad state. */
  double badShare() {
    return p == 0 ? 0 : p / (p + r);
  }

  public double meanLoss() {
    return Math.min(1, badShare() * badLoss + (1 - badShare()) * goodLoss);
  }
}
