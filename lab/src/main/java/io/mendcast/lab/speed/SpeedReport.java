package io.mendcast.lab.speed;

import io.mendcast.lab.report.BarChart;
import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Series;
import io.mendcast.lab.report.Table;
import io.mendcast.video.kernel.Simd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outcome of a {@link SpeedExperiment}, for the console and for files. */
public final class SpeedReport {
  private final List<ClipResult> results;
  private final SpeedPlan plan;
  private final Peers peers;

  SpeedReport(List<ClipResult> results, SpeedPlan plan, Peers peers) {
    this.results = results;
    this.plan = plan;
    this.peers = peers;
  }

  public String toText() {
    return String.join(
        "\n",
        SpeedTables.coders(results).toText(),
        setting(),
        "One thread each; like x264, ours runs without constrained intra prediction.\n");
  }

  /** Writes the CSV files and the page, and returns the page's path. */
  public Path writeTo(ReportFolder folder, Optional<Table> processes) throws IOException {

    folder.write(SpeedTables.coders(results));
    folder.write(SpeedTables.points(results));
    HtmlReport page = page();
    if (processes.isPresent()) {
      folder.write(processes.get());
      page.section("Whole processes")
          .paragraph(
              "Each starts cold. The ratio is to x264 veryfast on one thread, in Baseline profile. Live figures are of a sender, a proxy with 10% loss and 20 ms of delay, and a receiver that scores, all on this machine.")
          .table(processes.get());
    }
    return folder.write("speed", page);
  }

  private HtmlReport page() {
    HtmlReport page = new HtmlReport("Compression and speed").paragraph(setting());
    peers.notices().forEach(notice -> page.paragraph(notice + "."));
    page.paragraph(
        "BD-rate is the extra bit rate needed for the peer's quality, so below zero is better. A speed ratio above 1 is faster than the peer.");
    for (ClipResult result : results) {
      page.section(result.clip())
          .paragraph(
              result.frames()
                  + " pictures of "
                  + result.format().size()
                  + " at "
                  + result.format().frameRate()
                  + " a second, timed at "
                  + result.kbps()
                  + " kbit/s.")
          .table(SpeedTables.coders(List.of(result)))
          .plot(curves(result), "Quality at the rate that each file really has. Higher is better.")
          .plot(speeds(result), "Encoding speed on one thread.");
    }
    describeMethod(page.section("Method"));
    return page.section("All points").table(SpeedTables.points(results));
  }

  private static LinePlot curves(ClipResult result) {
    LinePlot plot = new LinePlot("Bit rate (kbit/s)", "Luma PSNR (dB)");
    result
        .curves()
        .forEach(
            (name, curve) -> {
              Series series =
                  name.startsWith(OurEncoder.PREFIX) ? Series.solid(name) : Series.dashed(name);
              curve.forEach(point -> series.add(point.kbps(), point.psnr()));
              plot.add(series);
            });
    return plot;
  }

  private static BarChart speeds(ClipResult result) {
    BarChart chart = new BarChart("Frames a second", List.of(result.clip()));
    for (String name : result.curves().keySet()) {
      chart.add(name, List.of(Estimate.exactly(result.speed(name))));
    }
    return chart;
  }

  private void describeMethod(HtmlReport page) {
    page.paragraph(
            "Each encoder holds the bit rate with a buffer of 0.5 s. x264 runs with "
                + X264.OPTIONS
                + " --profile "
                + plan.profile().name().toLowerCase(Locale.ROOT)
                + ", and ours with the same profile, slice size and keyframe interval and no protection. x264 does not use constrained intra prediction, so ours has it off too, although it is on for live streams.")
        .paragraph(
            "Rates are those of the whole files, headers included; x264's hold a note of its settings, of some 700 bytes. Quality is the mean luma PSNR of the pictures that our decoder makes of each file. BD-rate joins the four points of a curve with a piecewise cubic, over the PSNR that both curves reach.")
        .paragraph(
            "Coders are timed in turn on one thread, and the best of "
                + plan.repeats()
                + " counts. Ours first warm up for "
                + plan.warmUp().toMillis()
                + " ms each and read pictures from memory; Java's compiler and garbage collector may use other cores. x264 reads a file that was just written. x264 and ffmpeg are timed by their own clocks, without start-up. Both decoders get the same repeated stream: veryfast's, or without x264 our own.");
  }

  private String setting() {
    String machine =
        "Java "
            + Runtime.version()
            + ", "
            + Simd.description()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores ("
            + System.getProperty("os.arch")
            + ")";
    return Stream.concat(peers.x264().stream(), peers.ffmpeg().stream())
        .map(tool -> "; " + tool.version())
        .collect(Collectors.joining("", machine, "."));
  }
}
