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
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Lin's schemes under slice loss, with the paper's receiver and with ours. */
final class LinTables {
  private static final int QP = 28;
  private static final int WORST_LOSS = 20;
  private static final String NONE = "none";
  private static final String EQUAL_RATE = "none at de-dct's rate";
  private static final List<String> MARKED = List.of("de-queen", "de-mean", "de-dct");
  private static final List<String> ROWS =
      Stream.of(List.of(NONE), MARKED, List.of(EQUAL_RATE)).flatMap(List::stream).toList();
  private static final List<Concealment> RECEIVERS =
      List.of(Concealment.SPATIAL, Concealment.MOTION);

  private record Trial(String scheme, int loss, Concealment receiver) {}

  private final Clip clip;
  private final Findings findings;
  private final Map<String, SlicedClip> coded;
  private final Map<Trial, Samples> psnr;
  private final int equalRateQp;

  LinTables(Clip clip, int runs, Findings findings) throws IOException {
    this.clip = clip;
    this.findings = findings;
    coded =
        findings.measure(
            "coding", ROWS.subList(0, ROWS.indexOf(EQUAL_RATE)), scheme -> code(clip, scheme, QP));
    equalRateQp = qpWithin(clip, coded("de-dct").kbps());
    coded.put(EQUAL_RATE, code(clip, NONE, equalRateQp));
    List<Trial> trials = new ArrayList<>();
    for (String scheme : ROWS) {
      for (int loss : LinPublished.LOSSES) {
        RECEIVERS.forEach(receiver -> trials.add(new Trial(scheme, loss, receiver)));
      }
    }
    psnr =
        findings.measure(
            "loss",
            trials,
            trial ->
                coded(trial.scheme())
                    .psnr(trial.loss(), trial.receiver(), trial.loss() == 0 ? 1 : runs));
  }

  void report() {
    table();
    RECEIVERS.forEach(this::illustrate);
    Comparisons comparisons = new Comparisons("lin");
    RECEIVERS.forEach(receiver -> compare(comparisons, receiver));
    comparisons.print(findings);
  }

  /** The smallest bound in bytes makes a slice of about one macroblock. */
  private static SlicedClip code(Clip clip, String scheme, int qp) {
    return SlicedClip.of(
        clip, scheme, EncoderSettings.DEFAULT.withQp(qp).withGop(1).withSlices(32, 0));
  }

  /** The finest QP at which none takes no more than this rate. */
  private static int qpWithin(Clip clip, double kbps) {
    int low = 0;
    int high = QP;
    while (low < high) {
      int middle = (low + high) / 2;
      if (code(clip, NONE, middle).kbps() <= kbps) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return high;
  }

  private void table() {
    Sheet sheet =
        new Sheet(
            "lin-tables",
            Sheet.SCHEME,
            Sheet.QP,
            Sheet.KBPS,
            new Column("loss_percent", "Loss, %", "%.0f"),
            Sheet.figure("published_psnr_y", "Published"),
            Sheet.figure("spatial_psnr_y", "Spatial"),
            Sheet.margin("spatial_psnr_y"),
            Sheet.figure("motion_psnr_y", "Motion"),
            Sheet.margin("motion_psnr_y"));
    for (String scheme : ROWS) {
      for (int loss : LinPublished.LOSSES) {
        sheet.add(
            scheme,
            scheme.equals(EQUAL_RATE) ? equalRateQp : QP,
            coded(scheme).kbps(),
            loss,
            LinPublished.psnr(clip, scheme, loss),
            psnr(scheme, loss, Concealment.SPATIAL).estimate(),
            psnr(scheme, loss, Concealment.MOTION).estimate());
      }
    }
    findings.heading("Y-PSNR under loss (Tables 1 to 3)");
    findings.say(
        "Every picture is intra, in slices of about one macroblock that are lost independently."
            + " Spatial is the paper's receiver, which makes no use of the previous picture. Motion is our default, which does."
            + " de-queen is S-Scheme1; de-mean and de-dct are our reconstructions of S-Scheme2 and F-Scheme.");
    findings.print(sheet);
  }

  private void illustrate(Concealment receiver) {
    LinePlot plot = new LinePlot("Slices lost, %", "Y-PSNR, dB");
    List<SampleFrame> frames = new ArrayList<>(List.of(coded(NONE).source()));
    for (String scheme : ROWS) {
      Series series = Series.solid(scheme);
      LinPublished.LOSSES.forEach(
          loss -> series.add(loss, psnr(scheme, loss, receiver).estimate()));
      plot.add(series);
      frames.add(coded(scheme).sample(WORST_LOSS, receiver, scheme + ", 20% lost"));
    }
    findings
        .section(label(receiver) + " receiver")
        .plot(plot, "All but the last are at QP " + QP + ".")
        .frames(frames);
  }

  private void compare(Comparisons comparisons, Concealment receiver) {
    String best =
        MARKED.stream()
            .max(
                Comparator.comparingDouble(
                    scheme -> psnr(scheme, WORST_LOSS, receiver).estimate().mean()))
            .orElseThrow();
    Samples damaged = psnr(best, WORST_LOSS, receiver);
    Estimate level = damaged.estimate();
    String who = label(receiver) + ": " + best;
    comparisons
        .add(
            who + " below clean",
            new Estimate(coded(best).cleanPsnr() - level.mean(), level.margin()),
            LinPublished.psnr(clip, best, 0) - LinPublished.psnr(clip, best, WORST_LOSS))
        .add(
            who + " over spatial none",
            damaged.minus(psnr(NONE, WORST_LOSS, Concealment.SPATIAL)).estimate(),
            Double.NaN);
  }

  private static String label(Concealment receiver) {
    return receiver.name().toLowerCase(Locale.ROOT);
  }

  private SlicedClip coded(String scheme) {
    return Objects.requireNonNull(coded.get(scheme));
  }

  private Samples psnr(String scheme, int loss, Concealment receiver) {
    return Objects.requireNonNull(psnr.get(new Trial(scheme, loss, receiver)));
  }

  /** Lin's Tables 1 to 3, under the names of our counterparts of the paper's schemes. */
  private static final class LinPublished {
    static final List<Integer> LOSSES = List.of(0, 10, 15, 20);

    private static final Map<String, List<Double>> FOREMAN =
        Map.of(
            "de-queen", List.of(37.40, 35.94, 35.50, 34.57),
            "de-mean", List.of(37.40, 35.84, 35.55, 34.50),
            "de-dct", List.of(37.40, 36.73, 36.66, 36.33));
    private static final Map<String, List<Double>> CARPHONE =
        Map.of(
            "de-queen", List.of(38.20, 36.70, 35.63, 35.05),
            "de-mean", List.of(38.20, 36.90, 35.45, 35.19),
            "de-dct", List.of(38.20, 36.29, 35.60, 34.70));

    private LinPublished() {}

    /** NaN where the paper has no figure. */
    static double psnr(Clip clip, String scheme, int lossPercent) {
      String name = clip.name().toLowerCase(Locale.ROOT);
      List<Double> row =
          name.startsWith("foreman")
              ? FOREMAN.get(scheme)
              : name.startsWith("carphone") ? CARPHONE.get(scheme) : null;
      return row == null ? Double.NaN : row.get(LOSSES.indexOf(lossPercent));
    }
  }
}
