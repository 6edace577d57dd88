package io.mendcast.lab.peers;

import io.mendcast.client.ReceiverStats;
import io.mendcast.lab.congestion.SharedLinkRun;
import io.mendcast.lab.congestion.TimeSeries;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import io.mendcast.lab.webrtc.WebRtcCall;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** {@code auto} and WebRTC on recorded links, each with its own congestion control. */
final class TraceComparison {
  private static final int SECONDS = 60;

  /** What one entrant did on one trace. */
  private record Row(
      TimeSeries series, double psnr, double delayMillisP50, double delayMillisP95) {}

  private final Table table =
      new Table(
          "traces",
          1,
          Column.text("clip", "Clip"),
          Column.text("trace", "Trace"),
          Column.text("entrant", "Entrant"),
          PeersReport.decibels("psnr_y_on_time", "PSNR on time"),
          new Column("received_kbps", "kbit/s", "%.0f"),
          new Column("delay_ms_p50", "Delay p50", "%.0f"),
          new Column("delay_ms_p95", "Delay p95", "%.0f"));
  private final List<Consumer<HtmlReport>> sections = new ArrayList<>();

  void measure(Subject subject, Path y4m, Trace trace, Set<Entrant> entrants) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Entrant entrant : entrants) {
      if (entrant == Entrant.FEEDBACK || entrant.isWebRtc()) {
        Row row = entrant.isWebRtc() ? webRtc(subject, y4m, trace, entrant) : ours(subject, trace);
        rows.add(row);
        table.add(
            subject.clip().name(),
            trace.name(),
            entrant.title(),
            row.psnr,
            row.series.mean(TimeSeries.Second::kbps, 0, SECONDS),
            row.delayMillisP50,
            row.delayMillisP95);
      }
    }
    List<Double> capacity =
        IntStream.range(0, SECONDS)
            .mapToObj(second -> trace.slots().bytesIn(second) * 8e-3)
            .toList();
    sections.add(
        page ->
            TimeSeries.plot(
                page.section(subject.clip().name() + " on " + trace.name()),
                rows.stream().map(Row::series).toList(),
                capacity));
  }

  String toText() {
    return sections.isEmpty() ? "" : table.toText();
  }

  void writeTo(HtmlReport page, ReportFolder folder) throws IOException {
    if (!sections.isEmpty()) {
      folder.write(table);
      page.section("Recorded links")
          .paragraph(
              "The clip loops for a minute, with a ceiling of 1.5 Mbit/s, 20 ms of delay and a queue of 1 s. WebRTC's delay is that of its decoder, with no playout buffer.")
          .table(table);
      sections.forEach(section -> section.accept(page));
    }
  }

  private static Row ours(Subject subject, Trace trace) throws IOException {
    ChannelSettings channel =
        ChannelSettings.CLEAN
            .withDelay(Link.DELAY, Duration.ZERO)
            .withRate(0, Duration.ofSeconds(1));
    SharedLinkRun.Outcome outcome =
        new SharedLinkRun(
                channel,
                new Script(Map.of(), Map.of(Direction.FORWARD, trace.slots()), Map.of()),
                SECONDS)
            .addVideo(
                Entrant.FEEDBACK.title(),
                subject.input(),
                Bench.coding(subject).withBitrate(SharedLinkRun.CEILING),
                0)
            .run()
            .get(0);
    ReceiverStats.Timeliness timeliness = outcome.received().orElseThrow().timeliness();
    return new Row(
        outcome.series(),
        timeliness.score().psnrY(),
        timeliness.delay().p50(),
        timeliness.delay().p95());
  }

  private static Row webRtc(Subject subject, Path y4m, Trace trace, Entrant entrant)
      throws IOException {
    int frames = (int) Math.round(SECONDS * subject.clip().format().frameRate().perSecond());
    WebRtcCall.Result result =
        new WebRtcCall(
                y4m.toString(),
                frames,
                WebRtcPeer.codecOf(entrant),
                (int) (SharedLinkRun.CEILING / 1000),
                0,
                0,
                trace.file().toString())
            .run();
    return new Row(
        new TimeSeries(entrant.title(), result.seconds()),
        result.psnr(),
        result.delayMillisP50(),
        result.delayMillisP95());
  }
}
