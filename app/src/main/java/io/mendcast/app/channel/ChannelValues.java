package io.mendcast.app.channel;

import io.mendcast.app.cli.Values;
import io.mendcast.proto.v1.GilbertElliottModel;

/** Reads the values that the channel's flags and scenario files share. */
final class ChannelValues {
  private ChannelValues() {}

  static double burst(String text) {
    if (!text.matches("[1-9]\\d{0,8}([.,]\\d+)?")) {
      throw Values.refusal(text, "write a number of packets from 1 up, such as 4 or 2.5");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  /** netem's {@code p [r [1-h [1-k]]]}. A comma between digits is a decimal one. */
  static GilbertElliottModel gemodel(String text) {
    String[] shares = text.strip().replaceAll("\\h+%", "%").split(",?\\h+|(?<=%),|:", -1);
    if (shares.length > 4) {
      throw Values.refusal(text, "write up to four shares, p,r,1-h,1-k, such as 1%,30%,70%,0.1%");
    }
    GilbertElliottModel.Builder model = GilbertElliottModel.newBuilder();
    model.setP(Values.fraction(shares[0]));
    if (shares.length > 1) {
      model.setR(Values.fraction(shares[1]));
    }
    if (shares.length > 2) {
      model.setBadLoss(Values.fraction(shares[2]));
    }
    if (shares.length > 3) {
      model.setGoodLoss(Values.fraction(shares[3]));
    }
    return model.build();
  }
}
