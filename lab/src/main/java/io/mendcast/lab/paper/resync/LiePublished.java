package io.mendcast.lab.paper.resync;

import io.mendcast.lab.report.Clip;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The Foreman columns of Lie's Tables I and II. */
public final class LiePublished {
  /** The rows of both tables. */
  static final List<Double> ERROR_RATES = List.of(1e-6, 1e-5, 1e-4, 1e-3, 1e-2);

  private static final Map<String, List<Double>> FOREMAN =
      Map.of(
          "none at 15", List.of(32.2, 32.0, 30.1, 21.4, 15.9),
          "resync-i at 15", List.of(32.1, 31.9, 30.3, 23.2, 16.2),
          "resync-ip4 at 15", List.of(32.0, 31.9, 30.2, 23.3, 16.0),
          "armp at 9", List.of(34.4, 33.6, 28.9, 20.8, 15.8),
          "resync-ip1 at 9", List.of(33.6, 33.1, 29.7, 20.5, 16.6),
          "resync-ip2 at 9", List.of(33.8, 33.3, 29.8, 20.7, 16.5),
          "resync-ip4e at 9", List.of(32.7, 32.6, 31.5, 24.1, 15.9));

  private LiePublished() {}

  static boolean covers(Clip clip) {
    return clip.name().toLowerCase(Locale.ROOT).startsWith("foreman");
  }

  /** NaN where the paper has no figure. */
  public static double psnr(Clip clip, String scheme, int qp, double errorRate) {
    List<Double> column = FOREMAN.get(scheme + " at " + qp);
    return column == null || !covers(clip)
        ? Double.NaN
        : column.get(ERROR_RATES.indexOf(errorRate));
  }
}
