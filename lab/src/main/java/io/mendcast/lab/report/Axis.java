package io.mendcast.lab.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A scale that covers some values, and begins and ends on a round tick. */
record Axis(List<Double> ticks, boolean logarithmic) {
  private static final int MOST_STEPS = 8;
  private static final double ROUNDING_SLACK = 1e-9;

  static Axis linear(DoubleStream values) {
    DoubleSummaryStatistics range = range(values);
    double span = range.getMax() - range.getMin();
    double size = Math.abs(range.getMax());
    double padding = span > size * 1e-6 ? 0 : size == 0 ? 1 : size / 10;
    double step = rung(rungAbove((span + 2 * padding) / MOST_STEPS));
    long first = (long) Math.floor((range.getMin() - padding) / step + ROUNDING_SLACK);
    long last = (long) Math.ceil((range.getMax() + padding) / step - ROUNDING_SLACK);
    return new Axis(LongStream.rangeClosed(first, last).mapToObj(i -> i * step).toList(), false);
  }

  /** Ticks at 1, 2 and 5 of each decade, or only at the decades where those would crowd. */
  static Axis logarithmic(DoubleStream values) {
    DoubleSummaryStatistics range = range(values);
    if (range.getMin() <= 0) {
      throw new IllegalArgumentException("a logarithmic axis cannot show " + label(range.getMin()));
    }
    int first = rungAbove(range.getMin() * (1 + 4 * ROUNDING_SLACK)) - 1;
    int last = Math.max(first + 1, rungAbove(range.getMax()));
    IntStream rungs =
        last - first <= MOST_STEPS
            ? IntStream.rangeClosed(first, last)
            : IntStream.rangeClosed(Math.floorDiv(first, 3), Math.floorDiv(last + 2, 3))
                .map(i -> 3 * i);
    return new Axis(rungs.mapToObj(Axis::rung).toList(), true);
  }

  /** Where a value lies, from 0 at the first tick to 1 at the last. */
  double share(double value) {
    double start = scaled(ticks.get(0));
    return (scaled(value) - start) / (scaled(ticks.get(ticks.size() - 1)) - start);
  }

  static String label(double value) {
    BigDecimal round = BigDecimal.valueOf(value).round(new MathContext(9)).stripTrailingZeros();
    String plain = round.toPlainString();
    return plain.length() <= 8 ? plain : round.toString().replace('E', 'e');
  }

  private double scaled(double value) {
    return logarithmic ? Math.log(value) : value;
  }

  private static DoubleSummaryStatistics range(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    return range.getCount() > 0 ? range : DoubleStream.of(1).summaryStatistics();
  }

  /** The ladder of round numbers: 1, 2, 5, 10, 20 and so on from rung 0. */
  private static double rung(int index) {
    int[] leading = {1, 2, 5};
    return leading[Math.floorMod(index, 3)] * Math.pow(10, Math.floorDiv(index, 3));
  }

  private static int rungAbove(double value) {
    int index = 3 * (int) Math.floor(Math.log10(value));
    while (rung(index) < value * (1 - ROUNDING_SLACK)) {
      index++;
    }
    return index;
  }
}
