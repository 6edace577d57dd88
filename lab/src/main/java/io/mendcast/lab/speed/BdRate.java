package io.mendcast.lab.speed;

import java.util.Comparator;
import java.util.List;

/** Bjøntegaard's delta rate, with a shape-preserving piecewise cubic of log rate over PSNR. */
final class BdRate {
  private final double[] psnr;
  private final double[] logRate;

  private BdRate(List<RatePoint> points) {
    List<RatePoint> sorted =
        points.stream().sorted(Comparator.comparingDouble(RatePoint::psnr)).toList();
    psnr = sorted.stream().mapToDouble(RatePoint::psnr).toArray();
    logRate = sorted.stream().mapToDouble(point -> Math.log(point.kbps())).toArray();
  }

  /**
   * The extra rate in percent that {@code tested} needs for the anchor's quality, as a mean over
   * the PSNR that both reach. NaN if they share none, or if a curve does not rise.
   */
  static double percent(List<RatePoint> anchor, List<RatePoint> tested) {
    BdRate a = new BdRate(anchor);
    BdRate b = new BdRate(tested);
    if (!a.rises() || !b.rises()) {
      return Double.NaN;
    }
    double low = Math.max(a.psnr[0], b.psnr[0]);
    double high = Math.min(a.psnr[a.last()], b.psnr[b.last()]);
    return low < high
        ? 100 * Math.expm1((b.area(low, high) - a.area(low, high)) / (high - low))
        : Double.NaN;
  }

  private int last() {
    return psnr.length - 1;
  }

  private boolean rises() {
    for (int i = 0; i < last(); i++) {
      if (width(i) <= 0 || chord(i) <= 0) {
        return false;
      }
    }
    return psnr.length >= 2;
  }

  /** Simpson's rule is exact for a cubic. */
  private double area(double low, double high) {
    double area = 0;
    for (int i = 0; i < last(); i++) {
      double from = Math.max(low, psnr[i]);
      double to = Math.min(high, psnr[i + 1]);
      if (from < to) {
        area += (to - from) / 6 * (at(i, from) + 4 * at(i, (from + to) / 2) + at(i, to));
      }
    }
    return area;
  }

  private double at(int piece, double x) {
    double t = (x - psnr[piece]) / width(piece);
    double chord = chord(piece);
    double bend = (1 - t) * (slope(piece) - chord) - t * (slope(piece + 1) - chord);
    return logRate[piece] + width(piece) * t * (chord + (1 - t) * bend);
  }

  /** Inside the curve, a weighted harmonic mean of the chords on both sides. */
  private double slope(int point) {
    if (last() == 1) {
      return chord(0);
    }
    if (point == 0) {
      return endSlope(0, 1);
    }
    if (point == last()) {
      return endSlope(point - 1, point - 2);
    }
    double before = width(point - 1) + 2 * width(point);
    double after = 2 * width(point - 1) + width(point);
    return (before + after) / (before / chord(point - 1) + after / chord(point));
  }

  /** That of the parabola through the three nearest points, but never falling. */
  private double endSlope(int outer, int inner) {
    return Math.max(
        0,
        chord(outer)
            + (chord(outer) - chord(inner)) * width(outer) / (width(outer) + width(inner)));
  }

  private double width(int piece) {
    return psnr[piece + 1] - psnr[piece];
  }

  private double chord(int piece) {
    return (logRate[piece + 1] - logRate[piece]) / width(piece);
  }
}
