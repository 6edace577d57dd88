package io.mendcast.lab.peers;

import io.mendcast.lab.Scenario;
import io.mendcast.lab.report.BarChart;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import io.mendcast.lab.sweep.CellResult;
import io.mendcast.resilience.SchemeSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code auto} gains or loses when one part is taken out or put in, seed by seed. */
public final class Ablation {
  public static final List<String> USUAL_CLIPS = List.of("carphone_qcif");

  private static final String NO_MENDING = "no mending";
  private static final List<String> VARIANTS =
      List.of(
          "auto:fec=0",
          "auto:ecc=0",
          "auto:nack=0",
          NO_MENDING,
          "auto+echo",
          "auto+refresh:period=60");
  private static final List<Entrant> MODES = List.of(Entrant.ONE_WAY, Entrant.FEEDBACK);

  private final Bench bench;
  private final HtmlReport page =
      new HtmlReport("What each part of auto is worth")
          .paragraph(
              "The change in mean luma PSNR against auto at the same wire rate. Intervals are 95%, from the differences seed by seed.");
  private final Table table =
      new Table(
          "ablation",
          1,
          Column.text("clip", "Clip"),
          Column.text("mode", "Mode"),
          Column.text("channel", "Channel"),
          Column.text("variant", "Variant"),
          PeersReport.decibels("psnr_y", "PSNR"),
          new Column("change", "Against auto", "%+.2f"),
          PeersReport.decibels("change_ci95", "+/-"),
          new Column("wire_kbps", "Wire kbit/s", "%.0f"));

  public Ablation(Bench bench) {
    this.bench = bench;
  }

  public void measure(Subject subject) throws IOException {
    List<Scenario> scenarios = new ArrayList<>();
    for (Entrant mode : MODES) {
      for (Link link : bench.links()) {
        Scenario auto = Bench.auto(subject, link, mode);
        scenarios.add(auto);
        VARIANTS.forEach(variant -> scenarios.add(vary(auto, variant)));
      }
    }
    Map<Scenario, CellResult> results = bench.simulate(subject, scenarios);
    page.section(subject.title());
    MODES.forEach(mode -> report(subject, mode, results));
  }

  public String toText() {
    return table.toText();
  }

  /** Returns the page. */
  public Path writeTo(ReportFolder folder) throws IOException {
    folder.write(table);
    return folder.write("ablation", page.section("All figures").table(table));
  }

  private void report(Subject subject, Entrant mode, Map<Scenario, CellResult> results) {
    BarChart chart =
        new BarChart("Change in luma PSNR, dB", bench.links().stream().map(Link::title).toList());
    for (String variant : VARIANTS) {
      List<Estimate> changes = new ArrayList<>();
      for (Link link : bench.links()) {
        Scenario auto = Bench.auto(subject, link, mode);
        CellResult varied = Objects.requireNonNull(results.get(vary(auto, variant)));
        Estimate change = varied.gainOver(Objects.requireNonNull(results.get(auto)), Bench.PSNR);
        changes.add(change);
        table.add(
            subject.clip().name(),
            mode.toString(),
            link.title(),
            variant,
            varied.estimate(Bench.PSNR).mean(),
            change.mean(),
            change.margin(),
            varied.estimate("wire_kbps").mean());
      }
      chart.add(variant, changes);
    }
    page.plot(chart, mode.title());
  }

  private static Scenario vary(Scenario auto, String variant) {
    return variant.equals(NO_MENDING)
        ? auto.withMending(false)
        : auto.withScheme(SchemeSpec.parse(variant));
  }
}
