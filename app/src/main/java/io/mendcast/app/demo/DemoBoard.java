package io.mendcast.app.demo;

import io.mendcast.lab.RunResult;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The demo's live lines: each stream's quality and loss over the last second. */
final class DemoBoard {
  private static final String COLUMN = "   %-30s";
  private static final int BAR_FLOOR_DB = 16;
  private static final int BAR_LENGTH = 12;
  private static final double DB_PER_MARK = 2;

  private final PrintWriter out;
  private final List<DemoLink> links;
  private List<RunResult> before;
  private int seconds;

  DemoBoard(PrintWriter out, List<String> titles, List<DemoLink> links) {
    this.out = out;
    this.links = links;
    before = results();
    print("", titles.stream());
  }

  void printSecond() {
    List<RunResult> now = results();
    print(
        ++seconds + " s",
        IntStream.range(0, now.size()).mapToObj(i -> cell(before.get(i), now.get(i))));
    before = now;
  }

  private List<RunResult> results() {
    return links.stream().map(DemoLink::result).toList();
  }

  private static String cell(RunResult before, RunResult now) {
    double psnr = now.received().score().since(before.received().score()).psnrY();
    if (Double.isNaN(psnr)) {
      return now.received().score().frames() == 0 && now.received().frames().shown() > 0
          ? "(first second, not scored)"
          : "(no picture)";
    }
    long marks = Math.max(0, Math.min(BAR_LENGTH, Math.round((psnr - BAR_FLOOR_DB) / DB_PER_MARK)));
    double lostPercent =
        100.0
            * (dropped(now) - dropped(before))
            / Math.max(1, now.channel().offered() - before.channel().offered());
    return String.format(
        Locale.ROOT, "%4.1f dB %-12s %3.0f%% lost", psnr, "#".repeat((int) marks), lostPercent);
  }

  private static long dropped(RunResult result) {
    return result.channel().lost() + result.channel().overflowed();
  }

  private void print(String time, Stream<String> cells) {
    out.println(
        ("%5s".formatted(time) + cells.map(COLUMN::formatted).collect(Collectors.joining()))
            .stripTrailing());
  }
}
