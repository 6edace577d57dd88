package io.mendcast.link.congestion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BandwidthEstimatorTest {
  private final BandwidthEstimator estimator = new BandwidthEstimator(1_000_000);

  @Test
  void oneFullReportIsNotCongestion() {
    estimator.update(50_000, 0.1, 0.2);
    assertThat(estimator.isQueueing()).isTrue();
    estimator.update(50_000, 0.1, 0.03);
    estimator.update(50_000, 0.1, 0.2);
    assertThat(estimator.isLimiting()).isFalse();
  }

  @Test
  void aStandingQueueLowersTheRateToFourFifthsOfWhatArrives() {
    congest(500_000);
    assertThat(estimator.rate()).isEqualTo(400_000);
  }

  @Test
  void theRateHasAFloor() {
    congest(1_000);
    assertThat(estimator.rate()).isEqualTo(50_000);
  }

  @Test
  void itHoldsWhileTheQueueDrainsAndThenClimbsToTheCeiling() {
    congest(500_000);
    estimator.update(400_000, 1, 0.02);
    assertThat(estimator.rate()).isEqualTo(400_000);
    estimator.update(400_000, 1, 0);
    assertThat(estimator.rate()).as("slowly near the old capacity").isEqualTo(420_000);
    IntStream.range(0, 9).forEach(second -> estimator.update(400_000, 1, 0));
    assertThat(estimator.rate()).isEqualTo(1_000_000);
  }

  private void congest(double capacity) {
    estimator.update(capacity / 10, 0.1, 0.2);
    estimator.update(capacity / 10, 0.1, 0.2);
  }
}
