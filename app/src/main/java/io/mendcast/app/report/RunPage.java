package io.mendcast.app.report;

import io.mendcast.client.FrameFigures;
import io.mendcast.client.Report;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.HtmlReport;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.SampleFrame;
import io.mendcast.lab.report.Series;
import io.mendcast.lab.report.Table;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A run as one page that needs no other file: its figures over time, and its worst frames. */
final class RunPage {
  private static final int MOST_POINTS = 600;
  private static final int WORST_FRAMES = 4;

  /** What a stretch of frames showed. */
  private static final class Stretch {
    final DoubleSummaryStatistics psnr = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics delay = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics frozen = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics concealed = new DoubleSummaryStatistics();
    long received;
    long lost;

    Stretch join(Stretch other) {
      psnr.combine(other.psnr);
      delay.combine(other.delay);
      frozen.combine(other.frozen);
      concealed.combine(other.concealed);
      received += other.received;
      lost += other.lost;
      return this;
    }
  }

  /** A frame and its source. The higher its badness, the worse it is. */
  private record Worst(
      double badness, double seconds, String caption, Picture shown, @Nullable Picture source) {}

  private final List<Stretch> stretches = new ArrayList<>();
  private final List<Worst> worst = new ArrayList<>();
  private double stretchSeconds = 0.25;
  private double seconds;
  private FrameFigures before = FrameFigures.NONE;

  void add(ShownFrame frame) {
    while (seconds >= MOST_POINTS * stretchSeconds) {
      coarsen();
    }
    while (stretches.size() <= seconds / stretchSeconds) {
      stretches.add(new Stretch());
    }
    Stretch now = stretches.get(stretches.size() - 1);
    FrameFigures figures = frame.figures();
    DamageMap damage = frame.damage();
    double concealed = damage == null ? 0 : 100.0 * damage.count(Outcome.CONCEALED) / damage.size();
    DoubleStream.of(figures.psnrY()).filter(Double::isFinite).forEach(now.psnr);
    if (!frame.frozen()) {
      now.delay.accept(frame.timing().delayNanos() / 1e6);
    }
    now.frozen.accept(frame.frozen() ? 100 : 0);
    now.concealed.accept(concealed);
    now.received += figures.packetsReceived() - before.packetsReceived();
    now.lost += figures.packetsLost() - before.packetsLost();
    before = figures;
    keepIfBad(frame, concealed);
    seconds += 1 / frame.rate().perSecond();
  }

  /** Keeps the memory and the page small, however long the run. */
  private void coarsen() {
    List<Stretch> joined =
        IntStream.range(0, (stretches.size() + 1) / 2)
            .mapToObj(
                i -> stretches.stream().skip(2L * i).limit(2).reduce(Stretch::join).orElseThrow())
            .toList();
    stretches.clear();
    stretches.addAll(joined);
    stretchSeconds *= 2;
  }

  /**
   * By PSNR where there is one, and else by what was concealed. Those within a second show the same
   * fault, so one stands for all.
   */
  private void keepIfBad(ShownFrame frame, double concealedPercent) {
    Picture source = frame.figures().source();
    if (source == null && concealedPercent == 0) {
      return;
    }
    if (source != null) {
      worst.removeIf(each -> each.source == null);
    }
    double badness = source != null ? -frame.figures().psnrY() : concealedPercent;
    Optional<Worst> rival =
        worst.stream()
            .filter(each -> seconds - each.seconds < 1)
            .findFirst()
            .or(
                () ->
                    worst.size() < WORST_FRAMES
                        ? Optional.empty()
                        : worst.stream().min(Comparator.comparingDouble(Worst::badness)));
    if (rival.isEmpty() || rival.get().badness < badness) {
      rival.ifPresent(worst::remove);
      String fault =
          source != null
              ? String.format(Locale.ROOT, "%.1f dB", -badness)
              : String.format(Locale.ROOT, "%.0f%% concealed", badness);
      worst.add(
          new Worst(
              badness,
              seconds,
              String.format(
                  Locale.ROOT,
                  "Frame %d at %.1f s: %s%s",
                  frame.sourceIndex(),
                  seconds,
                  fault,
                  frame.frozen() ? ", frozen" : ""),
              frame.picture().copy(),
              source == null ? null : source.copy()));
    }
  }

  String toHtml(String subject, Report report, List<Requirement> requirements) {
    HtmlReport page = new HtmlReport("Mendcast", "Picture quality of a run").paragraph(subject);
    if (!requirements.isEmpty()) {
      Table verdicts =
          new Table(
              "requirements",
              1,
              Column.text("requirement", "Requirement"),
              Column.text("verdict", "Verdict"));
      requirements.forEach(
          each ->
              verdicts.add(
                  each.toString(),
                  each.failure(report).map(why -> "Failed: " + why).orElse("Holds")));
      page.table(verdicts);
    }
    if (!stretches.isEmpty()) {
      plot(page.section("Over time"));
    }
    if (!worst.isEmpty()) {
      page.section("The worst frames");
    }
    worst.stream()
        .sorted(Comparator.comparingDouble(Worst::badness).reversed())
        .forEach(
            each ->
                page.frames(
                    each.source == null
                        ? List.of(new SampleFrame(each.shown, each.caption))
                        : List.of(
                            new SampleFrame(each.shown, each.caption),
                            new SampleFrame(each.source, "Its source"))));
    Table figures =
        new Table("figures", 1, Column.text("key", "Figure"), Column.text("value", "Value"));
    report.keys().stream()
        .filter(key -> Double.isFinite(report.get(key)))
        .forEach(key -> figures.add(key, Report.rounded(report.get(key)).toPlainString()));
    return page.section("All figures").table(figures).toHtml();
  }

  private void plot(HtmlReport page) {
    if (stretches.stream().anyMatch(each -> each.psnr.getCount() > 0)) {
      page.plot(
          over("Luma PSNR, dB")
              .add(line("mean", each -> mean(each.psnr)))
              .add(line("worst", each -> each.psnr.getMin())),
          "PSNR against the source. The first second is not scored.");
    }
    page.plot(
            over("Share, %")
                .add(
                    line(
                        "packets lost",
                        each ->
                            100.0
                                * Math.max(0, each.lost)
                                / (Math.max(0, each.lost) + each.received)))
                .add(line("concealed", each -> mean(each.concealed))),
            "Packet loss before repair, and the macroblocks that had to be concealed.")
        .plot(
            over("Delay, ms").add(line("delay", each -> mean(each.delay))),
            "Delay from capture to display.")
        .plot(
            over("Frames frozen, %").add(line("frozen", each -> mean(each.frozen))),
            "Freezes: periods with no new picture.");
  }

  private static LinePlot over(String title) {
    return new LinePlot("Seconds", title).withoutMarkers();
  }

  private Series line(String name, ToDoubleFunction<Stretch> figure) {
    Series series = Series.solid(name);
    for (int i = 0; i < stretches.size(); i++) {
      series.add((i + 0.5) * stretchSeconds, figure.applyAsDouble(stretches.get(i)));
    }
    return series;
  }

  private static double mean(DoubleSummaryStatistics values) {
    return values.getCount() == 0 ? Double.NaN : values.getAverage();
  }
}
