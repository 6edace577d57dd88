package io.mendcast.lab.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  @ParameterizedTest
  @CsvSource({"1,12.706", "2,4.303", "3,3.182", "7,2.365", "30,2.042", "1000,1.962"})
  void criticalValuesAreThoseOfStudent(int freedom, double t) {
    assertThat(Estimate.criticalT(freedom)).isCloseTo(t, within(0.0005));
  }

  @Test
  void anIntervalNeedsTwoSamples() {
    assertThat(Estimate.of(1, 2, 3).mean()).isEqualTo(2);
    assertThat(Estimate.of(1, 2, 3).margin()).isCloseTo(4.303 / Math.sqrt(3), within(0.001));
    assertThat(Estimate.of(5)).isEqualTo(Estimate.exactly(5));
    assertThat(Estimate.of().mean()).isNaN();
  }
}
