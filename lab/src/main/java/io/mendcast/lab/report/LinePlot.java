package io.mendcast.lab.report;

import io.mendcast.lab.report.Series.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Series of points joined by lines, with a bar for each confidence interval. */
public final class LinePlot implements Plot {
  /** Five shapes against eight colours, so that 40 series differ, and neighbours do in grey. */
  private static final List<String> MARKERS =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
          "m-3.5-3.5h7v7h-7z",
          "m0-5l4.5 8h-9z",
          "m0-5l5 5l-5 5l-5-5z",
          "m0 5l4.5-8h-9z");

  private final String xTitle;
  private final String yTitle;
  private final List<Series> lines = new ArrayList<>();
  private boolean logarithmic;
  private boolean marked = true;

  public LinePlot(String xTitle, String yTitle) {
    this.xTitle = xTitle;
    this.yTitle = yTitle;
  }

  /** Makes the x axis logarithmic; every x must then be positive. */
  public LinePlot logarithmicX() {
    logarithmic = true;
    return this;
  }

  /** For lines of many points. */
  public LinePlot withoutMarkers() {
    marked = false;
    return this;
  }

  public LinePlot add(Series series) {
    lines.add(series);
    return this;
  }

  @Override
  public String toSvg() {
    DoubleStream xs = knownPoints().mapToDouble(Point::x);
    Axis horizontal = logarithmic ? Axis.logarithmic(xs) : Axis.linear(xs);
    Axis vertical =
        Axis.linear(knownPoints().flatMapToDouble(p -> DoubleStream.of(p.y().low(), p.y().high())));
    Canvas canvas = new Canvas(xTitle, yTitle, vertical);
    for (double tick : horizontal.ticks()) {
      canvas.tick(x(horizontal, tick), Axis.label(tick));
    }
    for (int index = 0; index < lines.size(); index++) {
      draw(canvas, horizontal, index);
    }
    return canvas.toSvg();
  }

  private void draw(Canvas canvas, Axis horizontal, int index) {
    Series series = lines.get(index);
    StringBuilder path = new StringBuilder();
    boolean joined = false;
    for (Point point : series.points()) {
      if (point.isKnown()) {
        double x = x(horizontal, point.x());
        double y = canvas.y(point.y().mean());
        path.append(Markup.format("%s%.1f %.1f", joined ? "L" : "M", x, y));
        canvas.interval(x, point.y(), Canvas.colour(index));
        canvas.draw(
            marker(
                index,
                x,
                y,
                series.name()
                    + ": "
                    + Axis.label(point.x())
                    + ", "
                    + Axis.label(point.y().mean())));
      }
      joined = point.isKnown();
    }
    canvas.draw(line(index, path.toString()));
    canvas.legend(series.name(), line(index, "M-14 0h28") + marker(index, 0, 0, series.name()));
  }

  private String line(int index, String path) {
    return Markup.format(
        "<path d='%s' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s' pointer-events='none'/>",
        path, Canvas.colour(index), lines.get(index).isDashed() ? "6 4" : "none");
  }

  private String marker(int index, double x, double y, String tip) {
    return !marked
        ? ""
        : Markup.format(
            "<path d='M%.1f %.1f%s' fill='%s' fill-opacity='%d' stroke='%4$s'><title>%s</title></path>",
            x,
            y,
            MARKERS.get(index % MARKERS.size()),
            Canvas.colour(index),
            lines.get(index).isDashed() ? 0 : 1,
            tip);
  }

  private static double x(Axis horizontal, double value) {
    return Canvas.LEFT + Canvas.WIDTH * horizontal.share(value);
  }

  private Stream<Point> knownPoints() {
    return lines.stream().flatMap(series -> series.points().stream()).filter(Point::isKnown);
  }
}
