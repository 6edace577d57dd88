package io.mendcast.link.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.v1.LinkReport;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ProtectionControllerTest {
  private static final long MS = 1_000_000;

  @Test
  void aCleanLinkGetsFullPacketsAndNoFec() {
    ProtectionController controller = oneWay(0, 0);
    assertThat(controller.basis()).isEqualTo(ProtectionController.Basis.EXPECTED);
    assertThat(controller.plan().payloadBytes()).isEqualTo(1200);
    assertThat(controller.plan().fecRatio()).isZero();
    assertThat(controller.mediaShare()).isGreaterThan(0.9);
  }

  @Test
  void fecExceedsTheLossAndGrowsWithIt() {
    assertThat(oneWay(0.03, 0).plan().fecRatio())
        .isStrictlyBetween(0.03, oneWay(0.2, 0).plan().fecRatio());
    assertThat(oneWay(0.2, 0).plan().fecRatio()).isGreaterThan(0.25);
  }

  @Test
  void bitErrorsGetParityThatFitsTheMtu() {
    ProtectionController controller = oneWay(0, 1e-3);
    ProtectionPlan plan = controller.plan();
    assertThat(plan.eccStrength(plan.payloadBytes(), controller.link())).isPositive();
    assertThat(plan.datagramBytes(plan.payloadBytes(), controller.link()))
        .isLessThanOrEqualTo(1252);
  }

  @Test
  void rtxReplacesFecOnlyWhereTheRoundTripIsShort() {
    assertThat(reportedTo(10, 0).plan().fecRatio()).isZero();
    assertThat(reportedTo(300, 0).plan().fecRatio()).isGreaterThan(0.1);
    assertThat(reportedTo(10, 0).basis()).isEqualTo(ProtectionController.Basis.MEASURED);
  }

  @Test
  void aQueueLowersTheRateAndSilenceIsNoticed() {
    ProtectionController controller = reportedTo(10, 200);
    assertThat(controller.basis()).isEqualTo(ProtectionController.Basis.CONGESTED);
    assertThat(controller.bandwidth().rate()).isLessThan(500_000);
    assertThat(controller.missesReceiver(3400 * MS)).isFalse();
    assertThat(controller.missesReceiver(3600 * MS)).isTrue();
    assertThat(controller.hearsReceiver(6000 * MS)).isFalse();
  }

  private static ProtectionController oneWay(double loss, double bitErrorRate) {
    return new ProtectionController(
        new LinkConfig(
            true,
            true,
            false,
            false,
            600_000,
            30,
            1252,
            Optional.of(new LinkConditions(loss, 1, bitErrorRate))),
        0);
  }

  /** After three seconds at 10% loss. */
  private static ProtectionController reportedTo(int roundTripMillis, int queueMillis) {
    ProtectionController controller =
        new ProtectionController(
            new LinkConfig(true, true, true, true, 600_000, 30, 1252, Optional.empty()), 0);
    for (long i = 1; i <= 30; i++) {
      controller.onReport(
          LinkReport.newBuilder()
              .setMicros(i * 100_000)
              .setPackets(10 * i)
              .setLost(i)
              .setBursts(i)
              .setBytes(6000 * i)
              .setQueueMicros(1000L * queueMillis)
              .setLatencyMicros(100_000)
              .build(),
          0,
          i * 100 * MS);
      controller.onRoundTrip(Duration.ofMillis(roundTripMillis));
      controller.review(i * 100 * MS);
    }
    return controller;
  }
}
