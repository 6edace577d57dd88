package io.mendcast.lab.congestion;

import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.Series;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What one flow did in each second. A figure that was not measured is NaN. */
public record TimeSeries(String name, List<Second> seconds) {
  /**
   * One second.
   *
   * @param kbps the wire rate that was delivered
   * @param delayMillis the mean from capture to display
   * @param psnr of what was on screen at each frame's deadline
   */
  public record Second(double kbps, double delayMillis, double psnr) {}

  /** The mean of a figure, over the seconds from {@code first} to before {@code end}. */
  public double mean(ToDoubleFunction<Second> figure, int first, int end) {
    return seconds.stream()
        .limit(end)
        .skip(first)
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /** Adds a plot each of rate, delay and PSNR. {@code capacityKbps} is that of each second. */
  public static void plot(HtmlReport page, List<TimeSeries> flows, List<Double> capacityKbps) {
    Series capacity = Series.dashed("capacity");
    for (int i = 0; i < capacityKbps.size(); i++) {
      capacity.add(i + 1, capacityKbps.get(i));
    }
    page.plot(
            lines(flows, "Wire rate, kbit/s", Second::kbps).add(capacity),
            "What the link delivered.")
        .plot(lines(flows, "Delay, ms", Second::delayMillis), "From capture to display.")
        .plot(
            lines(flows, "Luma PSNR, dB", Second::psnr),
            "What was on screen at each frame's deadline.");
  }

  private static LinePlot lines(
      List<TimeSeries> flows, String title, ToDoubleFunction<Second> figure) {
    LinePlot plot = new LinePlot("Seconds", title).withoutMarkers();
    for (TimeSeries flow : flows) {
      Series series = Series.solid(flow.name);
      for (int i = 0; i < flow.seconds.size(); i++) {
        series.add(i + 1, figure.applyAsDouble(flow.seconds.get(i)));
      }
      plot.add(series);
    }
    return plot;
  }
}
