package io.mendcast.lab.sweep;

import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A sweep's figures by cell and by run. */
final class SweepTables {
  private static final List<Column> NAMES =
      List.of(
          Column.text("clip", "Clip"),
          Column.text("rate", "Rate"),
          Column.text("channel", "Channel"),
          Column.text("scheme", "Scheme"));

  private SweepTables() {}

  /** A gain is over the first scheme with the same clip, rate and channel. */
  static Table cells(List<CellResult> results) {
    Table table =
        table(
            "sweep",
            Stream.of(
                new Column("runs", "Runs", "%.0f"),
                new Column("wire_kbps", "Wire kbit/s", "%.1f"),
                new Column("psnr_y", "PSNR dB", "%.2f"),
                new Column("psnr_y_ci95", "+/-", "%.2f"),
                new Column("gain_db", "Gain dB", "%+.2f"),
                new Column("gain_db_ci95", "+/-", "%.2f"),
                new Column("ssim", "SSIM", "%.4f"),
                new Column("ssim_ci95", "+/-", "%.4f")));
    Map<List<String>, CellResult> baselines = new HashMap<>();
    for (CellResult result : results) {
      Cell cell = result.cell();
      CellResult baseline =
          baselines.computeIfAbsent(
              List.of(cell.clip(), cell.rate(), cell.channel()), first -> result);
      Stream<Double> estimates =
          Stream.of(
                  result.estimate("psnr_y"),
                  result.gainOver(baseline, "psnr_y"),
                  result.estimate("ssim"))
              .flatMap(estimate -> Stream.of(estimate.mean(), estimate.margin()));
      add(
          table,
          cell,
          Stream.concat(
              Stream.of(result.runs().size(), result.estimate("wire_kbps").mean()), estimates));
    }
    return table;
  }

  static Table runs(List<CellResult> results) {
    Table table =
        table(
            "sweep-runs",
            Stream.concat(Stream.of("seed"), Run.FIGURES.stream())
                .map(key -> Column.text(key, key)));
    for (CellResult result : results) {
      for (Run run : result.runs()) {
        add(
            table,
            run.cell(),
            Stream.concat(Stream.of(run.seed()), Run.FIGURES.stream().map(run::get)));
      }
    }
    return table;
  }

  private static Table table(String name, Stream<Column> figures) {
    return new Table(name, 1, Stream.concat(NAMES.stream(), figures).toArray(Column[]::new));
  }

  private static void add(Table table, Cell cell, Stream<?> figures) {
    table.add(
        Stream.concat(Stream.of(cell.clip(), cell.rate(), cell.channel(), cell.scheme()), figures)
            .toArray());
  }
}
