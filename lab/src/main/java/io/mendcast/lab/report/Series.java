package io.mendcast.lab.report;

import java.util.ArrayList;
import java.util.List;

/** One line of a {@link LinePlot}. Points are joined in order, and a NaN leaves a gap. */
public final class Series {
  record Point(double x, Estimate y) {
    boolean isKnown() {
      return Double.isFinite(x) && Double.isFinite(y.mean());
    }
  }

  private final String name;
  private final boolean dashed;
  private final List<Point> points = new ArrayList<>();

  private Series(String name, boolean dashed) {
    this.name = name;
    this.dashed = dashed;
  }

  public static Series solid(String name) {
    return new Series(name, false);
  }

  /** For figures of others, such as published ones. */
  public static Series dashed(String name) {
    return new Series(name, true);
  }

  public Series add(double x, double y) {
    return add(x, Estimate.exactly(y));
  }

  public Series add(double x, Estimate y) {
    points.add(new Point(x, y));
    return this;
  }

  String name() {
    return name;
  }

  boolean isDashed() {
    return dashed;
  }

  List<Point> points() {
    return points;
  }
}
