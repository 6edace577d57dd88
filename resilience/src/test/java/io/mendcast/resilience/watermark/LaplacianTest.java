package io.mendcast.resilience.watermark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.codec.h263.recon.DctCoefficients;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaplacianTest {
  @ParameterizedTest
  @CsvSource({"3, 4, true", "12, 10, false", "40, 7, true"})
  void theSumsMatchIntegration(double mean, int qp, boolean intra) {
    double energy = 0;
    double gain = 0;
    double width = 1e-3;
    for (double x = DctCoefficients.threshold(qp, intra) + width / 2; x < 40 * mean; x += width) {
      double r =
          DctCoefficients.dequantize(
              1 + (int) ((x - DctCoefficients.threshold(qp, intra)) / (2 * qp)), qp);
      double probability = Math.exp(-x / mean) / mean * width;
      energy += probability * r * r;
      gain += probability * (x * x - (x - r) * (x - r));
    }
    assertThat(new Laplacian(mean).quantizedEnergy(qp, intra))
        .isCloseTo(energy, within(energy / 1000));
    assertThat(new Laplacian(mean).gain(qp, intra)).isCloseTo(gain, within(gain / 1000));
  }
}
