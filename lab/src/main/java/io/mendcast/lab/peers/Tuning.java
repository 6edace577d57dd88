package io.mendcast.lab.peers;

import io.mendcast.lab.report.Jobs;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;

/** Searches a small grid of x264's settings, one axis at a time. */
final class Tuning {
  private static final List<Integer> SLICES_FOR_LOSS = List.of(300, 600, 1200);
  private static final List<Integer> SLICES_FOR_FLIPS = List.of(40, 80, 150, 300);
  private static final List<Integer> KEY_PERIODS = List.of(4, 10, 30, 120);
  private static final List<Integer> REFRESH_PERIODS = List.of(10, 30);
  private static final List<Double> REPAIRS = List.of(0.15, 0.3, 0.5, 0.8, 1.3);

  private final Jobs.Job<X264Setting, Double> merit;
  private X264Setting best;
  private double bestMerit;

  private Tuning(X264Setting start, Jobs.Job<X264Setting, Double> merit) throws IOException {
    this.merit = merit;
    best = start;
    bestMerit = merit.run(start);
  }

  static X264Setting best(Link link, boolean withRepair, Jobs.Job<X264Setting, Double> merit)
      throws IOException {
    int slices = link.flipsBits() ? 80 : 600;
    Tuning search =
        new Tuning(
            new X264Setting(slices, withRepair ? 30 : 10, false, withRepair ? 0.5 : 0), merit);
    if (withRepair) {
      search.along(REPAIRS, X264Setting::withRepair);
    }
    search.along(link.flipsBits() ? SLICES_FOR_FLIPS : SLICES_FOR_LOSS, X264Setting::withSlices);
    search.along(KEY_PERIODS, (setting, period) -> setting.withPeriod(period, false));
    search.along(REFRESH_PERIODS, (setting, period) -> setting.withPeriod(period, true));
    return search.best;
  }

  private <T> void along(List<T> axis, BiFunction<X264Setting, T, X264Setting> change)
      throws IOException {
    X264Setting from = best;
    for (T value : axis) {
      X264Setting candidate = change.apply(from, value);
      double score = candidate.equals(from) ? bestMerit : merit.run(candidate);
      if (score > bestMerit) {
        best = candidate;
        bestMerit = score;
      }
    }
  }
}
