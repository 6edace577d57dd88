package io.mendcast.lab.paper;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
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
import java.util.Objects;
import java.util.stream.Stream;

/** The experiments of Xu's paper on vectors hidden in redundant slices. */
public final class XuPaper implements Paper {
  private static final int MOST_PICTURES = 100;
  private static final int QP = 28;
  private static final int LOSS_PERCENT = 10;
  private static final List<Integer> PERIODS = List.of(6, 7, 8);
  private static final List<Integer> REDUNDANT_QPS = List.of(34, 38, 42, 46, 50);

  /** The paper does not say which setting Table II has, so this is the middle of its ranges. */
  private static final int PERIOD = 7;

  private static final Coding NONE = new Coding("none", QP, PERIOD, 0);
  private static final Coding RDH = new Coding("rdh", QP, PERIOD, 0);
  private static final Coding RS = new Coding("rs", QP, PERIOD, 42);
  private static final Coding RDH_RS = new Coding("rdh-rs", QP, PERIOD, 42);
  private static final List<Coding> TABLE = List.of(NONE, RDH, RS, RDH_RS);

  /** Table II, by the start of a clip's name. */
  private static final Map<String, Map<String, Double>> PUBLISHED =
      Map.of(
          "foreman", Map.of("rdh", 43.59, "rdh-rs", 45.18),
          "carphone", Map.of("rdh", 42.98, "rdh-rs", 45.46),
          "silent", Map.of("rdh", 36.99, "rdh-rs", 39.11),
          "mobile", Map.of("rdh", 34.79, "rdh-rs", 35.50));

  /** {@code redundantQp} is 0 for a scheme without redundant slices. */
  private record Coding(String scheme, int qp, int period, int redundantQp) {
    SlicedClip code(Clip clip) {
      String options =
          (redundantQp == 0 ? "" : ":offset=" + (redundantQp - qp))
              + (scheme.equals("rdh-rs") ? ",region=16,delta=2,l=1" : "");
      return SlicedClip.of(
          clip,
          scheme + options,
          EncoderSettings.DEFAULT.withQp(qp).withGop(period).withSlices(0, 1));
    }
  }

  private record Result(SlicedClip coded, Samples psnr) {}

  private record Results(Clip clip, Map<Coding, Result> all) {
    Result of(Coding coding) {
      return Objects.requireNonNull(all.get(coding));
    }

    double rateIncrease(Coding coding) {
      return 100
          * (of(coding).coded().kbps()
                  / of(new Coding("none", QP, coding.period(), 0)).coded().kbps()
              - 1);
    }

    double published(Coding coding) {
      String name = clip.name().toLowerCase(Locale.ROOT);
      return PUBLISHED.entrySet().stream()
          .filter(entry -> name.startsWith(entry.getKey()))
          .mapToDouble(entry -> entry.getValue().getOrDefault(coding.scheme(), Double.NaN))
          .findFirst()
          .orElse(Double.NaN);
    }
  }

  @Override
  public String name() {
    return "xu";
  }

  @Override
  public String title() {
    return "Xu and others: reversible hiding in redundant slices";
  }

  @Override
  public List<String> usualClips() {
    return List.of("foreman_qcif", "carphone_qcif", "silent_qcif", "mobile_cif");
  }

  @Override
  public void study(Clip whole, int runs, Findings findings) throws IOException {
    Clip clip = whole.first(MOST_PICTURES);
    findings.begin(clip, runs);
    List<Coding> codings =
        Stream.concat(
                curves().stream().flatMap(List::stream),
                PERIODS.stream().map(period -> new Coding("none", QP, period, 0)))
            .distinct()
            .toList();
    Results results =
        new Results(
            clip,
            findings.measure(
                "loss",
                codings,
                coding -> {
                  SlicedClip coded = coding.code(clip);
                  return new Result(coded, coded.psnr(LOSS_PERCENT, Concealment.MOTION, runs));
                }));
    table(results, findings);
    figure(results, findings);
    frames(results, findings);
    new Comparisons("xu")
        .add(
            "rdh-rs over rdh",
            results.of(RDH_RS).psnr().minus(results.of(RDH).psnr()).estimate(),
            results.published(RDH_RS) - results.published(RDH))
        .print(findings);
  }

  /** The curve of none spends the extra bits on a finer quantizer. */
  private static List<List<Coding>> curves() {
    return List.of(
        Stream.of(QP, QP - 2, QP - 4).map(qp -> new Coding("none", qp, PERIOD, 0)).toList(),
        PERIODS.stream().map(period -> new Coding("rdh", QP, period, 0)).toList(),
        REDUNDANT_QPS.stream().map(qp -> new Coding("rs", QP, PERIOD, qp)).toList(),
        REDUNDANT_QPS.stream().map(qp -> new Coding("rdh-rs", QP, PERIOD, qp)).toList());
  }

  private static void table(Results results, Findings findings) {
    Sheet sheet =
        new Sheet(
            "xu-table-2",
            Sheet.SCHEME,
            Sheet.KBPS,
            Sheet.figure("rate_increase_percent", "Rate increase, %"),
            Sheet.figure("clean_psnr_y", "Clean"),
            Sheet.figure("psnr_y", "Y-PSNR"),
            Sheet.margin("psnr_y"),
            Sheet.figure("published_psnr", "Published"));
    for (Coding coding : TABLE) {
      Result result = results.of(coding);
      sheet.add(
          coding.scheme(),
          result.coded().kbps(),
          results.rateIncrease(coding),
          result.coded().cleanPsnr(),
          result.psnr().estimate(),
          results.published(coding));
    }
    findings.heading("PSNR at 10% loss (Table II)");
    findings.say(
        "IPPP, with region=16, delta=2 and l=1 as in the paper. Our choices, where it states none: primary QP 28,"
            + " one row a slice and a packet, intra period 7, redundant QP 42, concealment by motion, and no loss in the first picture."
            + " Levels therefore do not compare with the published ones; differences do. The paper's Silent is CIF.");
    findings.print(sheet);
  }

  private static void figure(Results results, Findings findings) {
    Sheet sheet =
        new Sheet(
            "xu-figure-8",
            Sheet.SCHEME,
            Sheet.QP,
            new Column("intra_period", "Intra period", "%.0f"),
            new Column("redundant_qp", "Redundant QP", "%.0f"),
            Sheet.figure("rate_increase_percent", "Rate increase, %"),
            Sheet.figure("psnr_y", "Y-PSNR"),
            Sheet.margin("psnr_y"));
    LinePlot plot = new LinePlot("Bit rate increase, %", "Y-PSNR at 10% loss, dB");
    for (List<Coding> curve : curves()) {
      Series series = Series.solid(curve.get(0).scheme());
      for (Coding coding : curve) {
        Estimate psnr = results.of(coding).psnr().estimate();
        series.add(results.rateIncrease(coding), psnr);
        sheet.add(
            coding.scheme(),
            coding.qp(),
            coding.period(),
            coding.redundantQp() == 0 ? Double.NaN : coding.redundantQp(),
            results.rateIncrease(coding),
            psnr);
      }
      plot.add(series);
    }
    findings
        .section("PSNR against bit rate (Figure 8)")
        .plot(
            plot,
            "The increase is over none at QP 28 and the same intra period. rdh varies the period, rs and rdh-rs the redundant QP, and none its QP.");
    findings.show(sheet);
  }

  private static void frames(Results results, Findings findings) {
    List<SampleFrame> frames = new ArrayList<>(List.of(results.of(NONE).coded().source()));
    TABLE.forEach(
        coding ->
            frames.add(
                results
                    .of(coding)
                    .coded()
                    .sample(LOSS_PERCENT, Concealment.MOTION, coding.scheme() + ", first run")));
    findings.section("sample frames (Figure 7)").frames(frames);
  }
}
