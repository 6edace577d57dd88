package io.mendcast.lab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Groups of bars that rise from zero, with a bar of each series in each group. */
public final class BarChart implements Plot {
  private static final double WIDEST_BAR = 48;

  private record Bars(String name, List<Estimate> values) {}

  private final String yTitle;
  private final List<String> groups;
  private final List<Bars> series = new ArrayList<>();

  public BarChart(String yTitle, List<String> groups) {
    this.yTitle = yTitle;
    this.groups = List.copyOf(groups);
  }

  /** Adds a series with a value for each group; a NaN leaves its place empty. */
  public BarChart add(String name, List<Estimate> values) {
    if (values.size() != groups.size()) {
      throw new IllegalArgumentException(
          name + " has " + values.size() + " values for " + groups.size() + " groups");
    }
    series.add(new Bars(name, List.copyOf(values)));
    return this;
  }

  @Override
  public String toSvg() {
    DoubleStream ends =
        series.stream()
            .flatMap(bars -> bars.values().stream())
            .flatMapToDouble(value -> DoubleStream.of(0, value.low(), value.high()));
    Canvas canvas = new Canvas("", yTitle, Axis.linear(ends));
    for (int group = 0; group < groups.size(); group++) {
      drawGroup(canvas, group);
    }
    for (int index = 0; index < series.size(); index++) {
      canvas.legend(
          series.get(index).name(),
          Markup.format("<path d='M0-6h12v12H0z' fill='%s'/>", Canvas.colour(index)));
    }
    return canvas.toSvg();
  }

  private void drawGroup(Canvas canvas, int group) {
    double room = Canvas.WIDTH / groups.size();
    double centre = Canvas.LEFT + room * (group + 0.5);
    double width = Math.min(WIDEST_BAR, 0.8 * room / series.size());
    canvas.label(centre, groups.get(group));
    for (int index = 0; index < series.size(); index++) {
      Estimate value = series.get(index).values().get(group);
      if (Double.isFinite(value.mean())) {
        double middle = centre + width * (index - (series.size() - 1) / 2.0);
        canvas.draw(
            Markup.format(
                "<path class='bar' d='M%.1f %.1fV%.1fh%.1fV%2$.1fz' fill='%s'><title>%s: %s</title></path>",
                middle - 0.45 * width,
                canvas.y(0),
                canvas.y(value.mean()),
                0.9 * width,
                Canvas.colour(index),
                series.get(index).name(),
                Axis.label(value.mean())));
        canvas.interval(middle, value, "currentColor");
      }
    }
  }
}
