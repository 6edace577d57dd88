package io.mendcast.lab.paper;

import io.mendcast.lab.report.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One figure from each run, in the order of the seeds. */
public final class Samples {
  private final double[] values;

  Samples(double... values) {
    this.values = values.clone();
  }

  public static <T> Samples of(List<T> runs, ToDoubleFunction<T> figure) {
    return new Samples(runs.stream().mapToDouble(figure).toArray());
  }

  /** Leaves out runs without a figure. */
  public Estimate estimate() {
    return Estimate.of(Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray());
  }

  public Samples minus(Samples other) {
    return new Samples(
        IntStream.range(0, values.length).mapToDouble(i -> values[i] - other.values[i]).toArray());
  }

  /**
   * The ratio of the two totals, with each run's first-order pull on it (the delta method). Unlike
   * a mean of ratios, it bears a run whose denominator is zero.
   */
  public Samples over(Samples other) {
    double below = other.estimate().mean();
    double ratio = estimate().mean() / below;
    return new Samples(
        IntStream.range(0, values.length)
            .mapToDouble(i -> ratio + (values[i] - ratio * other.values[i]) / below)
            .toArray());
  }
}
