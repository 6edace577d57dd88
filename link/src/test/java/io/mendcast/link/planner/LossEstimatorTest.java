package io.mendcast.link.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.v1.LinkReport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LossEstimatorTest {
  private final LossEstimator estimator = new LossEstimator(LossEstimator.UNKNOWN);
  private LinkReport totals = LinkReport.getDefaultInstance();

  @Test
  void aFewPacketsDoNotOverruleWhatWasExpected() {
    report(10, 5, 1, 0, false);
    assertThat(estimator.isMeasured()).isFalse();
    assertThat(estimator.link()).isEqualTo(LossEstimator.UNKNOWN);
  }

  @Test
  void measuresLossBurstsAndBitErrors() {
    report(1000, 99, 24, 800, false);
    assertThat(estimator.link()).isEqualTo(new LinkConditions(0.099, 4, 1e-4));
  }

  @Test
  void whatAFullQueueDropsIsNotRandomLoss() {
    report(100, 0, 0, 0, false);
    report(100, 50, 5, 0, true);
    assertThat(estimator.link().loss()).isZero();
  }

  @Test
  void oldLossFades() {
    report(100, 20, 20, 0, false);
    IntStream.range(0, 6).forEach(second -> report(100, 0, 0, 0, false));
    assertThat(estimator.link().loss()).isBetween(0.001, 0.01);
  }

  private void report(int packets, int lost, int bursts, int flips, boolean congested) {
    LinkReport before = totals;
    totals =
        before.toBuilder()
            .setPackets(before.getPackets() + packets)
            .setLost(before.getLost() + lost)
            .setBursts(before.getBursts() + bursts)
            .setBytes(before.getBytes() + 1000L * packets)
            .setFlippedBits(before.getFlippedBits() + flips)
            .build();
    estimator.update(before, totals, 1, congested);
  }
}
