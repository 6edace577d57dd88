package io.mendcast.lab.peers;

import io.mendcast.codec.LinkQuality;
import io.mendcast.proxy.ChannelSettings;
import java.time.Duration;

/** The channels on which all are compared. */
public enum Link {
  LOSS_3("loss3", "loss 3%", 0.03, 0, 0),
  LOSS_10("loss10", "loss 10%", 0.1, 0, 0),
  LOSS_20("loss20", "loss 20%", 0.2, 0, 0),
  BURST("burst", "burst 10%/4", 0.1, 4, 0),
  BER_4("ber1e-4", "ber 1e-4", 0, 0, 1e-4),
  BER_3("ber1e-3", "ber 1e-3", 0, 0, 1e-3);

  static final Duration DELAY = Duration.ofMillis(20);
  static final Duration LATENCY = Duration.ofMillis(100);

  private final String word;
  private final String title;
  private final double loss;
  private final double burst;
  private final double ber;

  Link(String word, String title, double loss, double burst, double ber) {
    this.word = word;
    this.title = title;
    this.loss = loss;
    this.burst = burst;
    this.ber = ber;
  }

  String title() {
    return title;
  }

  boolean flipsBits() {
    return ber > 0;
  }

  ChannelSettings settings() {
    return ChannelSettings.CLEAN
        .withLoss(loss, burst)
        .withBitErrors(ber, 0)
        .withDelay(DELAY, Duration.ZERO);
  }

  LinkQuality quality() {
    return new LinkQuality(loss, Math.max(1, burst), ber);
  }

  /** The share of the wire rate that a perfect code of any length could deliver. */
  double capacity() {
    double entropy =
        flipsBits() ? -(ber * Math.log(ber) + (1 - ber) * Math.log1p(-ber)) / Math.log(2) : 0;
    return (1 - loss) * (1 - entropy);
  }

  /** Its name on the command line. */
  @Override
  public String toString() {
    return word;
  }
}
