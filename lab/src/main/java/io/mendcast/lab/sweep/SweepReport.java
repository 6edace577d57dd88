package io.mendcast.lab.sweep;

import io.mendcast.lab.Simulation;
import io.mendcast.lab.report.BarChart;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.SampleFrame;
import io.mendcast.lab.report.Series;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tables, plots and sample frames of a full grid. */
public final class SweepReport {
  private static final String PSNR = "Luma PSNR (dB)";

  private final List<CellResult> results;

  public SweepReport(List<CellResult> results) {
    this.results = results;
  }

  public String toText() {
    return SweepTables.cells(results).toText();
  }

  /** Returns the page. Simulates one run of each clip and scheme again, for the sample frames. */
  public Path writeTo(ReportFolder folder) throws IOException {
    folder.write(SweepTables.cells(results));
    folder.write(SweepTables.runs(results));
    HtmlReport page = new HtmlReport("Mendcast sweep").paragraph(method());
    for (List<CellResult> clip : split(results, Cell::clip)) {
      page.section(clip.get(0).cell().clip());
      List<List<CellResult>> rates = split(clip, Cell::rate);
      for (List<CellResult> rate : rates) {
        page.plot(byChannel(rate), "Quality on each channel at " + rate.get(0).cell().rate() + ".");
      }
      if (rates.size() > 1) {
        for (List<CellResult> channel : split(clip, Cell::channel)) {
          page.plot(
              byRate(channel),
              "Quality against the measured wire rate: " + channel.get(0).cell().channel() + ".");
        }
      }
      page.table(SweepTables.cells(clip));
      List<List<CellResult>> channels = split(rates.get(0), Cell::channel);
      page.frames(samples(channels.get(channels.size() - 1)));
    }
    return folder.write("sweep", page);
  }

  private String method() {
    List<Run> runs = results.get(0).runs();
    return "Means over seeds "
        + runs.get(0).seed()
        + " to "
        + runs.get(runs.size() - 1).seed()
        + "; whiskers and +/- are 95% confidence intervals. The first second is not scored."
        + " A gain is over the first scheme, seed by seed, and is fair only where the wire rates agree."
        + " Those are counted at the sender, with RTP, UDP and IP headers.";
  }

  private static BarChart byChannel(List<CellResult> rate) {
    BarChart chart =
        new BarChart(PSNR, rate.stream().map(each -> each.cell().channel()).distinct().toList());
    for (List<CellResult> scheme : split(rate, Cell::scheme)) {
      chart.add(
          scheme.get(0).cell().scheme(),
          scheme.stream().map(each -> each.estimate("psnr_y")).toList());
    }
    return chart;
  }

  private static LinePlot byRate(List<CellResult> channel) {
    LinePlot plot = new LinePlot("Wire rate (kbit/s)", PSNR);
    for (List<CellResult> scheme : split(channel, Cell::scheme)) {
      Series series = Series.solid(scheme.get(0).cell().scheme());
      scheme.stream()
          .sorted(Comparator.comparingDouble(each -> each.estimate("wire_kbps").mean()))
          .forEach(each -> series.add(each.estimate("wire_kbps").mean(), each.estimate("psnr_y")));
      plot.add(series);
    }
    return plot;
  }

  private static List<SampleFrame> samples(List<CellResult> schemes) throws IOException {
    return Jobs.map(schemes, SweepReport::sample).stream().flatMap(List::stream).toList();
  }

  /** Always the first seed's frame at three quarters, so that nothing is picked for its looks. */
  private static List<SampleFrame> sample(CellResult result) throws IOException {
    Run run = result.runs().get(0);
    Cell cell = run.cell();
    long index = (long) (run.get("frames") * 3 / 4);
    String caption =
        "%s, %s, %s: frame %s of seed %s"
            .formatted(cell.scheme(), cell.rate(), cell.channel(), index, run.seed());
    List<SampleFrame> found = new ArrayList<>();
    Simulation.run(
        cell.scenario(),
        run.seed(),
        frame -> {
          if (frame.sourceIndex() == index) {
            found.add(new SampleFrame(frame.picture(), caption));
          }
        });
    return found;
  }

  private static List<List<CellResult>> split(List<CellResult> all, Function<Cell, String> name) {
    Map<String, List<CellResult>> groups = new LinkedHashMap<>();
    all.forEach(
        each ->
            groups.computeIfAbsent(name.apply(each.cell()), key -> new ArrayList<>()).add(each));
    return List.copyOf(groups.values());
  }
}
