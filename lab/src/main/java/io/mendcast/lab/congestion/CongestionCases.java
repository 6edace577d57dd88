package io.mendcast.lab.congestion;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.Jobs;
import io.mendcast.lab.report.Progress;
import io.mendcast.lab.report.ReportFolder;
import io.mendcast.lab.report.Table;
import io.mendcast.proto.v1.Impairments;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Script;
import io.mendcast.proxy.Timeline;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.protect.LiveDefaults;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Test cases after RFC 8867, with 50 ms of delay each way and a queue of 300 ms. */
public final class CongestionCases {
  /** A stretch of seconds in which a case's link and flows stay the same. */
  private record Phase(int first, int end, long capacity) {}

  private record Case(
      String title, List<Phase> phases, List<Integer> videoStarts, boolean download) {}

  /** A flow is given this long to settle in each phase. */
  private static final int SETTLING_SECONDS = 5;

  private static final List<Case> CASES =
      List.of(
          new Case(
              "Variable capacity (5.1)",
              List.of(
                  new Phase(0, 40, 1_000_000),
                  new Phase(40, 60, 2_500_000),
                  new Phase(60, 80, 600_000),
                  new Phase(80, 100, 1_000_000)),
              List.of(0),
              false),
          new Case(
              "Two streams (5.4)",
              List.of(new Phase(0, 20, 2_000_000), new Phase(20, 80, 2_000_000)),
              List.of(0, 20),
              false),
          new Case(
              "Beside a download (5.6)",
              List.of(new Phase(0, 5, 2_000_000), new Phase(5, 120, 2_000_000)),
              List.of(5),
              true));

  private final HtmlReport page =
      new HtmlReport("Congestion control")
          .paragraph(
              "Test cases after RFC 8867, in virtual time, with 50 ms of delay each way, a queue of 300 ms and a ceiling of 1.5 Mbit/s. The table leaves out the first five seconds of each phase.");
  private final Table table =
      new Table(
          "congestion",
          1,
          Column.text("case", "Case"),
          Column.text("seconds", "Seconds"),
          new Column("capacity_kbps", "Capacity", "%.0f"),
          Column.text("flow", "Flow"),
          new Column("wire_kbps", "kbit/s", "%.0f"),
          new Column("delay_ms", "Delay, ms", "%.0f"),
          new Column("psnr_y_on_time", "PSNR on time", "%.2f"));

  public static int count() {
    return CASES.size();
  }

  public static ChannelSettings channel(long capacity) {
    return ChannelSettings.CLEAN
        .withDelay(Duration.ofMillis(50), Duration.ZERO)
        .withRate(capacity, Duration.ofMillis(300));
  }

  public CongestionCases(SourceSpec input, Progress progress) throws IOException {
    List<List<SharedLinkRun.Outcome>> results = Jobs.map(CASES, each -> run(each, input), progress);
    for (int i = 0; i < CASES.size(); i++) {
      report(CASES.get(i), results.get(i).stream().map(SharedLinkRun.Outcome::series).toList());
    }
  }

  public String toText() {
    return table.toText();
  }

  /** Returns the page. */
  public Path writeTo(ReportFolder folder) throws IOException {
    folder.write(table);
    return folder.write("congestion", page.section("All figures").table(table));
  }

  private static List<SharedLinkRun.Outcome> run(Case test, SourceSpec input) throws IOException {
    ChannelSettings channel = channel(test.phases.get(0).capacity);
    Timeline.Builder timeline = new Timeline.Builder(channel);
    test.phases.forEach(
        phase ->
            timeline.hold(
                Impairments.newBuilder().setRate((double) phase.capacity).build(),
                Duration.ofSeconds(phase.end - phase.first)));
    SharedLinkRun run =
        new SharedLinkRun(
            channel,
            new Script(Map.of(Direction.FORWARD, timeline.build()), Map.of(), Map.of()),
            test.phases.get(test.phases.size() - 1).end);
    EncoderSettings coding =
        LiveDefaults.coding(Codec.H264, SchemeSpec.parse(LiveDefaults.SCHEME))
            .withBitrate(SharedLinkRun.CEILING)
            .withProfile(Profile.HIGH);
    for (int i = 0; i < test.videoStarts.size(); i++) {
      run.addVideo("stream " + (i + 1), input, coding, test.videoStarts.get(i));
    }
    return (test.download ? run.addDownload() : run).run();
  }

  private void report(Case test, List<TimeSeries> flows) {
    List<Double> capacity = new ArrayList<>();
    for (Phase phase : test.phases) {
      capacity.addAll(Collections.nCopies(phase.end - phase.first, phase.capacity / 1e3));
      int first = phase.first + SETTLING_SECONDS;
      for (TimeSeries flow : flows) {
        double kbps = flow.mean(TimeSeries.Second::kbps, first, phase.end);
        if (first < phase.end && (kbps > 0 || phase.first > 0)) {
          table.add(
              test.title,
              phase.first + " to " + phase.end,
              phase.capacity / 1e3,
              flow.name(),
              kbps,
              flow.mean(TimeSeries.Second::delayMillis, first, phase.end),
              flow.mean(TimeSeries.Second::psnr, first, phase.end));
        }
      }
    }
    TimeSeries.plot(page.section(test.title), flows, capacity);
  }
}
