package io.mendcast.lab.report;

import java.util.List;

/** What all plots share: the grid, the titles, the legend, the colours and interval bars. */
final class Canvas {
  static final double LEFT = 68;
  static final double WIDTH = 530;

  private static final double TOP = 14;
  private static final double HEIGHT = 320;
  private static final double BOTTOM = TOP + HEIGHT;
  private static final double LEGEND_LEFT = LEFT + WIDTH + 26;
  private static final double LEGEND_ROW = 22;
  private static final double CHARACTER_WIDTH = 7.6;

  /** Mid tones, which stand out on a light page and on a dark one. */
  private static final List<String> COLOURS =
      List.of(
          "#2f81d8", "#e2711d", "#1fa27a", "#cf5596", "#8c6fdc", "#b5960f", "#22a7bf", "#8a8f98");

  private final StringBuilder body = new StringBuilder();
  private final Axis vertical;
  private final String description;
  private int legendRows;
  private int longestName;

  Canvas(String xTitle, String yTitle, Axis vertical) {
    this.vertical = vertical;
    description = xTitle.isEmpty() ? yTitle : yTitle + " by " + xTitle;
    for (double tick : vertical.ticks()) {
      gridLine(LEFT, y(tick), LEFT + WIDTH, y(tick));
      text(LEFT - 8, y(tick) + 4, "end", Axis.label(tick));
    }
    text(LEFT + WIDTH / 2, BOTTOM + 44, "middle", xTitle);
    draw(
        Markup.format(
            "<text transform='translate(16 %.1f) rotate(-90)' text-anchor='middle'>%s</text>",
            TOP + HEIGHT / 2, yTitle));
  }

  static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  double y(double value) {
    return BOTTOM - HEIGHT * vertical.share(value);
  }

  void draw(String markup) {
    body.append(markup).append('\n');
  }

  void label(double x, String label) {
    text(x, BOTTOM + 20, "middle", label);
  }

  void tick(double x, String label) {
    gridLine(x, TOP, x, BOTTOM);
    label(x, label);
  }

  void interval(double x, Estimate value, String colour) {
    if (value.margin() > 0) {
      draw(
          Markup.format(
              "<path class='interval' d='M%.1f %.1fh8m-4 0V%.1fm-4 0h8' fill='none' stroke='%s'/>",
              x - 4, y(value.low()), y(value.high()), colour));
    }
  }

  /** Adds a row to the legend; {@code sample} is drawn around the origin, up to 28 wide. */
  void legend(String name, String sample) {
    double y = TOP + 8 + LEGEND_ROW * legendRows++;
    draw(
        Markup.format("<g transform='translate(%.1f %.1f)'>", LEGEND_LEFT + 14, y)
            + sample
            + "</g>");
    text(LEGEND_LEFT + 36, y + 4, "start", name);
    longestName = Math.max(longestName, name.length());
  }

  String toSvg() {
    return Markup.format(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %.0f %.0f' role='img' aria-label='%s' font-family='system-ui,sans-serif' font-size='13' fill='currentColor'>\n",
            LEGEND_LEFT + 44 + CHARACTER_WIDTH * Math.max(16, longestName),
            Math.max(BOTTOM + 54, TOP + LEGEND_ROW * legendRows),
            description)
        + body
        + "</svg>";
  }

  private void gridLine(double x1, double y1, double x2, double y2) {
    draw(
        Markup.format(
            "<path d='M%.1f %.1fL%.1f %.1f' stroke='currentColor' opacity='.14'/>",
            x1, y1, x2, y2));
  }

  private void text(double x, double y, String anchor, String text) {
    draw(Markup.format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, text));
  }
}
