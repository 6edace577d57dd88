package io.mendcast.lab.paper.resync;

import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Comparisons;
import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Samples;
import io.mendcast.lab.paper.Sheet;
import io.mendcast.lab.paper.resync.LieTrial.Model;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.SampleFrame;
import io.mendcast.lab.report.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Table I or II: some schemes at one QP, through each error rate in both models. */
final class LieTable {
  /** The error rate of the comparisons and the sample frames. */
  private static final double HEAVY = 1e-3;

  /** Late in the first GOP, so that damage has had time to spread. */
  private static final int SAMPLE_PICTURE = 30;

  private record Trial(String scheme, Model model, double errorRate, int seed) {}

  private final LieCodings codings;
  private final Clip clip;
  private final List<String> schemes;
  private final int runs;
  private final Map<Trial, Double> results = new LinkedHashMap<>();

  LieTable(LieCodings codings, List<String> schemes, int runs) {
    this.codings = codings;
    this.schemes = schemes;
    this.runs = runs;
    clip = codings.get(LieCodings.NONE).clip();
  }

  void study(String title, String file, Findings findings) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (String scheme : schemes) {
      for (double rate : LiePublished.ERROR_RATES) {
        Stream.of(Model.values()).forEach(model -> trials.addAll(trials(scheme, model, rate)));
      }
    }
    results.putAll(findings.measure(title, trials, this::score));
    findings.heading(title + ", PSNR in dB at QP " + codings.qp());
    findings.print(sheet(file));

    for (Model model : Model.values()) {
      findings.page().plot(plot(model), title + ". " + assumptions(model)).frames(frames(model));
    }
  }

  static String assumptions(Model model) {
    return model == Model.PAPER
        ? "PAPER model: markers and headers are safe, and the decoder is told which macroblocks were hit and copies them from the previous picture."
        : "REAL model: any bit may flip, and the decoder must find the errors itself and conceals as the receiver does.";
  }

  /** Adds what {@code scheme} gains over {@code rival}. */
  void addGain(Comparisons comparisons, String scheme, String rival) {
    comparisons.add(
        scheme + " over " + rival + ", PAPER model, 1e-3, QP " + codings.qp() + ", dB",
        psnr(scheme, Model.PAPER, HEAVY).minus(psnr(rival, Model.PAPER, HEAVY)).estimate(),
        published(scheme, HEAVY) - published(rival, HEAVY));
  }

  private double score(Trial trial) {
    return LieTrial.run(
        codings.get(trial.scheme()),
        trial.model(),
        trial.errorRate(),
        trial.seed(),
        (picture, index) -> {});
  }

  private double result(Trial trial) {
    return Objects.requireNonNull(results.get(trial));
  }

  private List<Trial> trials(String scheme, Model model, double rate) {
    return IntStream.range(0, runs).mapToObj(seed -> new Trial(scheme, model, rate, seed)).toList();
  }

  private Samples psnr(String scheme, Model model, double rate) {
    return Samples.of(trials(scheme, model, rate), this::result);
  }

  private double published(String scheme, double rate) {
    return LiePublished.psnr(clip, scheme, codings.qp(), rate);
  }

  private Sheet sheet(String file) {
    Sheet sheet =
        new Sheet(
            file,
            new Column("ber", "Error rate", "%.0e"),
            Sheet.SCHEME,
            Sheet.KBPS,
            Sheet.figure("clean_psnr", "Clean"),
            new Column("published_psnr", "Published", "%.1f"),
            Sheet.figure("paper_model_psnr", "PAPER model"),
            Sheet.margin("paper_model_psnr"),
            Sheet.figure("real_model_psnr", "REAL model"),
            Sheet.margin("real_model_psnr"));
    for (double rate : LiePublished.ERROR_RATES) {
      for (String scheme : schemes) {
        CodedClip coded = codings.get(scheme);
        sheet.add(
            rate,
            scheme,
            coded.kbps(),
            coded.cleanPsnr(),
            published(scheme, rate),
            psnr(scheme, Model.PAPER, rate).estimate(),
            psnr(scheme, Model.REAL, rate).estimate());
      }
    }
    return sheet;
  }

  private LinePlot plot(Model model) {
    LinePlot plot =
        new LinePlot("Bit error rate", "PSNR in the " + model + " model, dB").logarithmicX();
    for (String scheme : schemes) {
      Series ours = Series.solid(scheme);
      LiePublished.ERROR_RATES.forEach(
          rate -> ours.add(rate, psnr(scheme, model, rate).estimate()));
      plot.add(ours);
    }
    for (String scheme : schemes) {
      if (model == Model.PAPER && !Double.isNaN(published(scheme, HEAVY))) {
        Series theirs = Series.dashed(scheme + ", published");
        LiePublished.ERROR_RATES.forEach(rate -> theirs.add(rate, published(scheme, rate)));
        plot.add(theirs);
      }
    }
    return plot;
  }

  private List<SampleFrame> frames(Model model) {
    int wanted = Math.min(SAMPLE_PICTURE, clip.frames() - 1);
    List<SampleFrame> frames = new ArrayList<>();
    frames.add(new SampleFrame(clip.pictures().get(wanted), "Source, picture " + (wanted + 1)));
    for (String scheme : schemes) {
      LieTrial.run(
          codings.get(scheme),
          model,
          HEAVY,
          0,
          (picture, index) -> {
            if (index == wanted) {
              frames.add(
                  new SampleFrame(picture, scheme + ", " + model + " model, 1e-3, first run"));
            }
          });
    }
    return frames;
  }
}
