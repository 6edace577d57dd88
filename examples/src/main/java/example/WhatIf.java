package example;

import io.mendcast.api.Coding;
import io.mendcast.api.Simulator;
import io.mendcast.proxy.ChannelSettings;
import java.io.IOException;

/** Asks what a scheme would score under loss, in virtual time. */
final class WhatIf {
  private WhatIf() {}

  static double psnr(String scheme) throws IOException {
    return Simulator.of("test-scene:176x144")
        .frames(90)
        .coding(Coding.defaults().scheme(scheme).oneWay().expectLoss(0.1, 1))
        .channel(ChannelSettings.CLEAN.withLoss(0.1, 0))
        .seeds(1, 2)
        .run()
        .get("psnr_y");
  }
}
