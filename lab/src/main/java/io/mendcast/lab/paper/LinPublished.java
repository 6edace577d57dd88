package io.mendcast.lab.paper;

import io.mendcast.lab.report.Clip;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Lin's Tables 1 to 3, under the names of our counterparts of the paper's schemes. */
final class LinPublished {
  static final List<Integer> LOSSES = List.of(0, 10, 15, 20);

  private static final Map<String, List<Double>> FOREMAN =
      Map.of(
          "de-queen", List.of(37.40, 35.94, 35.50, 34.57),
          "de-mean", List.of(37.40, 35.84, 35.55, 34.50),
          "de-dct", List.of(37.40, 36.73, 36.66, 36.33));
  private static final Map<String, List<Double>> CARPHONE =
      Map.of(
          "de-queen", List.of(38.20, 36.70, 35.63, 35.05),
          "de-mean", List.of(38.20, 36.90, 35.45, 35.19),
          "de-dct", List.of(38.20, 36.29, 35.60, 34.70));

  private LinPublished() {}

  /** NaN where the paper has no figure. */
  static double psnr(Clip clip, String scheme, int lossPercent) {
    String name = clip.name().toLowerCase(Locale.ROOT);
    List<Double> row =
        name.startsWith("foreman")
            ? FOREMAN.get(scheme)
            : name.startsWith("carphone") ? CARPHONE.get(scheme) : null;
    return row == null ? Double.NaN : row.get(LOSSES.indexOf(lossPercent));
  }
}
