package io.mendcast.app.simulate;

import io.mendcast.app.cli.Messages;
import io.mendcast.client.Report;
import io.mendcast.codec.Outcome;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The closing summary of {@code simulate} and {@code demo}, with a column for each stream. */
public final class ResultTable {
  private final PrintWriter out;
  private final List<Report> columns;

  private ResultTable(PrintWriter out, List<Report> columns) {
    this.out = out;
    this.columns = columns;
  }

  public static void print(PrintWriter out, List<String> titles, List<Report> reports) {
    ResultTable table = new ResultTable(out, reports);
    table.line("", titles.stream());
    table.row("PSNR (luma)", "%.2f dB", report -> report.get("psnr_y"));
    if (reports.stream()
        .anyMatch(report -> report.get("psnr_y") - report.get("psnr_y_on_time") >= 0.005)) {
      table.row("PSNR on time", "%.2f dB", report -> report.get("psnr_y_on_time"));
    }
    table.row("SSIM", "%.4f", report -> report.get("ssim"));
    table.row("Wire rate", "%.1f kbit/s", report -> report.get("wire_kbps"));
    table.row(
        "Packets lost",
        "%.1f%%",
        report -> 100 * report.get("packets_lost") / report.get("packets_sent"));
    table.row("Delay, median", "%.0f ms", report -> report.get("delay_ms_p50"));
    table.row("Delay, 95% below", "%.0f ms", report -> report.get("delay_ms_p95"));
    table.count("Packets late", "packets_late");
    table.count("Bits flipped", "flipped_bits");
    table.row("Frames shown", "%.0f", report -> report.get("frames"));
    table.count("Frames frozen", "frames_frozen");
    table.count("Frames dropped", "frames_dropped");
    for (Outcome outcome : Outcome.values()) {
      table.row("Macroblocks " + name(outcome), "%.1f%%", report -> percentOf(outcome, report));
    }
    out.flush();
  }

  private static double percentOf(Outcome outcome, Report report) {
    double all =
        Stream.of(Outcome.values())
            .mapToDouble(each -> report.get("macroblocks_" + name(each)))
            .sum();
    return 100 * report.get("macroblocks_" + name(outcome)) / all;
  }

  private static String name(Outcome outcome) {
    return outcome.name().toLowerCase(Locale.ROOT);
  }

  /** Leaves out what never happened. */
  private void count(String label, String figure) {
    if (columns.stream().anyMatch(report -> report.get(figure) > 0)) {
      row(label, "%.0f", report -> report.get(figure));
    }
  }

  private void row(String label, String format, ToDoubleFunction<Report> figure) {
    line(
        label,
        columns.stream().map(report -> Messages.figure(format, figure.applyAsDouble(report))));
  }

  private void line(String label, Stream<String> cells) {
    out.println(
        "%-22s".formatted(label) + cells.map(" %15s"::formatted).collect(Collectors.joining()));
  }
}
