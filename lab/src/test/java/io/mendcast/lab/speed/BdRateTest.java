package io.mendcast.lab.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class BdRateTest {
  private static List<RatePoint> curve(DoubleUnaryOperator logRate, double... psnrs) {
    return DoubleStream.of(psnrs)
        .mapToObj(psnr -> new RatePoint(0, Math.exp(logRate.applyAsDouble(psnr)), psnr))
        .toList();
  }

  @Test
  void aConstantRatioOfRatesIsTheAnswer() {
    List<RatePoint> anchor = curve(Math::sqrt, 30, 33, 37, 42);
    List<RatePoint> dearer = curve(psnr -> Math.sqrt(psnr) + Math.log(1.25), 42, 30, 37, 33);
    assertThat(BdRate.percent(anchor, dearer)).isCloseTo(25, within(1e-9));
    assertThat(BdRate.percent(dearer, anchor)).isCloseTo(-20, within(1e-9));
  }

  @Test
  void averagesOnlyOverTheQualityThatBothReach() {
    // The gap is 0.02 (psnr - 30), whose mean from 32 to 40 dB is 0.12.
    List<RatePoint> anchor = curve(psnr -> 0.2 * psnr, 30, 33, 37, 40);
    List<RatePoint> steeper = curve(psnr -> 0.22 * psnr - 0.6, 32, 36, 41, 45);
    assertThat(BdRate.percent(anchor, steeper)).isCloseTo(100 * Math.expm1(0.12), within(1e-9));
  }

  @Test
  void followsABendThatStraightPiecesWouldMiss() {
    // The gap is 0.002 (psnr - 30)², whose mean is 0.054; straight pieces would give 0.057.
    List<RatePoint> anchor = curve(psnr -> 0.2 * psnr, 30, 33, 36, 39);
    List<RatePoint> bent =
        curve(psnr -> 0.2 * psnr + 0.002 * Math.pow(psnr - 30, 2), 30, 33, 36, 39);
    assertThat(BdRate.percent(anchor, bent)).isCloseTo(100 * Math.expm1(0.054), within(0.01));
  }

  @Test
  void givesNoFigureForCurvesThatCannotBeCompared() {
    List<RatePoint> anchor = curve(Math::sqrt, 30, 31, 32, 33);
    assertThat(BdRate.percent(anchor, curve(Math::sqrt, 34, 35, 36, 37))).isNaN();
    assertThat(BdRate.percent(anchor, curve(Math::sqrt, 30, 31, 31, 33))).isNaN();
    assertThat(BdRate.percent(anchor, curve(psnr -> -psnr, 30, 31, 32, 33))).isNaN();
    assertThat(BdRate.percent(List.of(), anchor)).isNaN();
  }
}
