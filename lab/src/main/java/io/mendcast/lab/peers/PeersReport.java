package io.mendcast.lab.peers;

import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.Plot;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The comparison as text, CSV, SVG and HTML. */
public final class PeersReport {
  private static final String METHOD =
      "Mean luma PSNR of what is on screen after the first second, at equal wire rate, with 20 ms of delay and 100 ms of playout buffer. x264 runs with "
          + X264Peer.OPTIONS
          + " into ffmpeg; its settings are chosen on three seeds and scored on others. The limit is x264 on a clean link at the channel's capacity. SRT and WebRTC run in real time, twice and once, so their figures are rough. WebRTC is scored 135 ms after capture.";

  private final List<Standings> clips;
  private final TraceComparison traces;
  private final List<String> remarks;
  private final Table figures =
      new Table(
          "peers",
          2,
          Column.text("clip", "Clip"),
          Column.text("channel", "Channel"),
          Column.text("entrant", "Entrant"),
          decibels("psnr_y", "PSNR"),
          decibels("psnr_y_ci95", "+/-"),
          new Column("wire_kbps", "Wire kbit/s", "%.0f"),
          new Column("runs", "Runs", "%.0f"),
          Column.text("setting", "Setting"));

  PeersReport(List<Standings> clips, TraceComparison traces, List<String> remarks) {
    this.traces = traces;
    this.clips = clips;
    this.remarks = remarks;
    for (Standings clip : clips) {
      clip.figures().stream()
          .sorted(Comparator.comparing(Figure::link).thenComparing(Figure::entrant))
          .forEach(figure -> addFigure(clip.subject(), figure));
    }
  }

  public String toText() {
    return (clips.isEmpty() ? "" : figures.toText()) + traces.toText();
  }

  /** Returns the page. */
  public Path writeTo(ReportFolder folder) throws IOException {
    folder.write(figures);

    HtmlReport page = new HtmlReport("auto and its peers").paragraph(METHOD);
    remarks.forEach(page::paragraph);

    for (Standings clip : clips) {
      page.section(clip.subject().title()).plot(clip.bars(), "Every channel, with 95% intervals.");
      Optional<Plot> curves = clip.lossCurves();
      if (curves.isPresent()) {
        page.plot(curves.get(), "Independent packet loss.");
        Files.writeString(
            folder.file("peers-" + clip.subject().clip().name() + ".svg"), onWhite(curves.get()));
      }
    }
    if (!clips.isEmpty()) {
      page.section("All figures").table(figures);
    }
    traces.writeTo(page, folder);
    return folder.write("peers", page);
  }

  static Column decibels(String key, String title) {
    return new Column(key, title, "%.2f");
  }

  private void addFigure(Subject subject, Figure figure) {
    boolean offRate =
        figure.entrant() != Entrant.LIMIT
            && Math.abs(figure.wireKbps() / subject.kbps() - 1) > RateSearch.TOLERANCE;
    figures.add(
        subject.clip().name(),
        figure.link().title(),
        figure.entrant().title(),
        figure.psnr().mean(),
        figure.psnr().margin(),
        figure.wireKbps(),
        figure.runs(),
        (figure.setting() + (offRate ? " (off the wire rate)" : "")).strip());
  }

  /** On its own a plot has black text, which a dark page would hide. */
  private static String onWhite(Plot plot) {
    return plot.toSvg().replaceFirst("\n", "\n<rect width='100%' height='100%' fill='#fff'/>\n")
        + "\n";
  }
}
