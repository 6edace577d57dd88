package io.mendcast.lab.peers;

import java.util.List;
import java.util.Map;

/**
 * The figures from which the project's targets were set, measured apart from this program. They are
 * only ever shown beside measured ones. NaN stands for a figure that there is not.
 */
final class Reference {
  private static final double MARGIN_DB = 0.5;

  // In the order of the links.
  private static final Map<Entrant, List<Double>> FOREMAN =
      Map.of(
          Entrant.USUAL, List.of(29.43, 23.58, 20.31, 25.42, 15.88, 13.13),
          Entrant.TUNED, List.of(34.12, 31.59, 29.17, 32.74, 30.57, 24.07),
          Entrant.FEC, List.of(35.32, 34.46, 33.38, 32.62, 33.73, 27.44),
          Entrant.LIMIT, List.of(36.48, 36.20, 35.80, 36.20, 36.59, 36.55));
  private static final List<Double> FOREMAN_TARGETS = List.of(35.8, 35.0, 33.9, 33.5, 35.8, 35.3);
  private static final List<Double> CARPHONE_BEST =
      List.of(37.29, 36.17, 35.13, 36.00, 35.64, 29.54);

  private Reference() {}

  static double of(Subject subject, Entrant entrant, Link link) {
    List<Double> row = FOREMAN.get(entrant);
    return row != null && isForeman(subject) ? on(link, row) : Double.NaN;
  }

  /** The better of tuned x264 and x264 with FEC. */
  static double bestPeer(Subject subject, Link link) {
    return is(subject, "carphone_qcif", 120, 200_000)
        ? on(link, CARPHONE_BEST)
        : Math.max(of(subject, Entrant.TUNED, link), of(subject, Entrant.FEC, link));
  }

  /** Where there is no reference figure, the target follows from the best peer as measured. */
  static double target(Subject subject, Link link, double measuredPeer) {
    double peer = bestPeer(subject, link);
    return isForeman(subject)
        ? on(link, FOREMAN_TARGETS)
        : (Double.isNaN(peer) ? measuredPeer : peer) + MARGIN_DB;
  }

  private static double on(Link link, List<Double> row) {
    return row.get(List.of(Link.values()).indexOf(link));
  }

  private static boolean isForeman(Subject subject) {
    return is(subject, "foreman_cif", 300, 600_000);
  }

  private static boolean is(Subject subject, String name, int frames, long bitrate) {
    return subject.clip().name().equals(name)
        && subject.clip().frames() == frames
        && subject.bitrate() == bitrate;
  }
}
