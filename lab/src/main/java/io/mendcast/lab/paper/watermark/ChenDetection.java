package io.mendcast.lab.paper.watermark;

import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Comparisons;
import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Samples;
import io.mendcast.lab.paper.Sheet;
import io.mendcast.lab.report.BarChart;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.SampleFrame;
import io.mendcast.lab.report.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chen's section 3: how many errors the watermark finds, beside syntax checks alone. */
final class ChenDetection {
  private static final double ERROR_RATE = 5e-4;

  /** The histogram's last bar holds this distance and all beyond it. */
  private static final int FARTHEST = 10;

  /** The paper shows its 180th picture. */
  private static final int SAMPLE_PICTURE = 179;

  /** A row of the paper's Table 3, with the rates in percent. */
  private record Published(double kbps, double psnr, double detected, double located) {
    static final Published SYNTAX = new Published(333.76, 35.36, 37.0, 4.9);
    static final Published WATERMARK = new Published(291.22, 34.08, 56.29, 39.77);
    static final Published ABSENT = new Published(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  }

  private record Side(String scheme, CodedClip coded, List<ChenTrial> trials) {
    Samples detected() {
      return percent(trial -> trial.distances().size(), ChenTrial::errors);
    }

    Samples located() {
      return percent(trial -> foundAt(trial, 0), ChenTrial::errors);
    }

    Samples percent(ToDoubleFunction<ChenTrial> part, ToDoubleFunction<ChenTrial> whole) {
      return Samples.of(trials, trial -> 100 * part.applyAsDouble(trial))
          .over(Samples.of(trials, whole));
    }
  }

  private final Clip clip;
  private final Findings findings;
  private final Side syntax;
  private final Side watermark;

  ChenDetection(Clip clip, int runs, Findings findings) throws IOException {
    this.clip = clip;
    this.findings = findings;
    syntax = measure(clip, "none", runs, findings);
    watermark = measure(clip, "fzw", runs, findings);
  }

  void report() {
    rates();
    distances();
    psnrByPicture();
    frames();
  }

  Comparisons comparisons() {
    Published plain = isCarPhone() ? Published.SYNTAX : Published.ABSENT;
    return new Comparisons("chen")
        .add(
            "detection rate, fzw over none",
            watermark.detected().over(syntax.detected()).estimate(),
            Published.WATERMARK.detected() / plain.detected())
        .add(
            "location rate, fzw over none",
            watermark.located().over(syntax.located()).estimate(),
            Published.WATERMARK.located() / plain.located());
  }

  private static Side measure(Clip clip, String scheme, int runs, Findings findings)
      throws IOException {
    CodedClip coded = CodedClip.of(clip, scheme, ChenPaper.QP, ChenPaper.ONE_KEYFRAME);
    Map<Integer, ChenTrial> trials =
        findings.measure(
            scheme,
            IntStream.range(0, runs).boxed().toList(),
            seed -> ChenTrial.run(coded, ERROR_RATE, seed, (picture, index) -> {}));
    return new Side(scheme, coded, List.copyOf(trials.values()));
  }

  private static double foundAt(ChenTrial trial, int distance) {
    return (double)
        trial.distances().stream().filter(each -> Math.min(each, FARTHEST) == distance).count();
  }

  private boolean isCarPhone() {
    return clip.name().toLowerCase(Locale.ROOT).matches("car[-_ ]?phone.*");
  }

  private void rates() {
    Sheet sheet =
        new Sheet(
            "chen-rates",
            Sheet.SCHEME,
            Column.text("source", "Source"),
            Sheet.KBPS,
            Sheet.figure("clean_psnr_y", "Clean Y-PSNR"),
            new Column("errors", "Errors", "%.0f"),
            Sheet.figure("detected_percent", "Detected, %"),
            Sheet.margin("detected_percent"),
            Sheet.figure("located_percent", "Located, %"),
            Sheet.margin("located_percent"));
    for (Side side : List.of(syntax, watermark)) {
      sheet.add(
          side.scheme(),
          "measured",
          side.coded().kbps(),
          side.coded().cleanLumaPsnr(),
          side.trials().stream().mapToLong(ChenTrial::errors).sum(),
          side.detected().estimate(),
          side.located().estimate());
    }
    findings.heading("detection and location (Tables 1 to 3)");
    findings.say(
        "H.263 at QP "
            + ChenPaper.QP
            + ", one I picture and then P pictures. Coefficient bits flip at 5e-4,"
            + " but not in the first picture. none has the syntax checks alone. A damaged GOB counts as one error,"
            + " which is located if a check fails in its first hit macroblock.");
    if (isCarPhone()) {
      findings.say(
          "Published: the paper's figures for 240 pictures of Car Phone in CIF, from its TMN8 coder.");
      addPublished(sheet, syntax, Published.SYNTAX);
      addPublished(sheet, watermark, Published.WATERMARK);
    }
    findings.print(sheet);
  }

  private static void addPublished(Sheet sheet, Side side, Published row) {
    sheet.add(
        side.scheme(),
        "published",
        row.kbps(),
        row.psnr(),
        Double.NaN,
        Estimate.exactly(row.detected()),
        Estimate.exactly(row.located()));
  }

  private void distances() {
    Sheet sheet =
        new Sheet(
            "chen-distances",
            Sheet.SCHEME,
            new Column("macroblocks", "Distance", "%.0f"),
            Sheet.figure("percent", "Share, %"),
            Sheet.margin("percent"));
    BarChart chart =
        new BarChart(
            "Share of detected errors, %",
            IntStream.rangeClosed(0, FARTHEST)
                .mapToObj(each -> each + (each == FARTHEST ? "+" : ""))
                .toList());
    for (Side side : List.of(syntax, watermark)) {
      List<Estimate> shares =
          IntStream.rangeClosed(0, FARTHEST)
              .mapToObj(
                  each ->
                      side.percent(trial -> foundAt(trial, each), trial -> trial.distances().size())
                          .estimate())
              .toList();
      chart.add(side.scheme(), shares);
      IntStream.rangeClosed(0, FARTHEST)
          .forEach(each -> sheet.add(side.scheme(), each, shares.get(each)));
    }
    findings
        .section("distance to detection (Figure 4)")
        .plot(chart, "Macroblocks from an error to the check that failed.");
    findings.file(sheet);
  }

  private void psnrByPicture() {
    Sheet sheet =
        new Sheet(
            "chen-pictures",
            Sheet.SCHEME,
            new Column("picture", "Picture", "%.0f"),
            Sheet.figure("clean_psnr_y", "Clean"),
            Sheet.figure("psnr_y", "Y-PSNR"),
            Sheet.margin("psnr_y"));
    LinePlot plot = new LinePlot("Picture", "Y-PSNR, dB");
    for (Side side : List.of(syntax, watermark)) {
      List<Double> unharmed = ChenTrial.run(side.coded(), 0, 0, (picture, index) -> {}).lumaPsnr();
      Series damaged = Series.solid(side.scheme());
      Series clean = Series.solid(side.scheme() + ", no errors");
      IntStream.range(0, clip.frames())
          .forEach(
              index -> {
                Estimate psnr =
                    Samples.of(side.trials(), trial -> trial.lumaPsnr().get(index)).estimate();
                damaged.add(index + 1, psnr);
                clean.add(index + 1, unharmed.get(index));
                sheet.add(side.scheme(), index + 1, unharmed.get(index), psnr);
              });
      plot.add(damaged).add(clean);
    }
    findings
        .section("PSNR by picture (Figure 5)")
        .plot(
            plot,
            "From a failed check to the next marker, macroblocks are copied from the previous picture.");
    findings.file(sheet);
  }

  private void frames() {
    int wanted = Math.min(SAMPLE_PICTURE, clip.frames() - 1);
    List<SampleFrame> frames = new ArrayList<>();
    frames.add(new SampleFrame(clip.pictures().get(wanted), "Source, picture " + (wanted + 1)));
    for (Side side : List.of(syntax, watermark)) {
      ChenTrial.run(
          side.coded(),
          ERROR_RATE,
          0,
          (picture, index) -> {
            if (index == wanted) {
              frames.add(new SampleFrame(picture, side.scheme() + ", first run"));
            }
          });
    }
    findings.section("sample frames (Figure 6)").frames(frames);
  }
}
