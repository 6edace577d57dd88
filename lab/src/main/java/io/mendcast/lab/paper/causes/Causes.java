package io.mendcast.lab.paper.causes;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Paper;
import io.mendcast.lab.paper.Samples;
import io.mendcast.lab.paper.Sheet;
import io.mendcast.lab.paper.SlicedClip;
import io.mendcast.lab.paper.Variation;
import io.mendcast.lab.paper.resync.LieCauses;
import io.mendcast.lab.paper.watermark.ChenCauses;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.Estimate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The experiments that test why some of the papers' results do not repeat. */
public final class Causes implements Paper {
  private static final int MOST_PICTURES = 60;
  private static final int QP = 28;
  private static final int LIN_LOSS_PERCENT = 20;
  private static final int XU_LOSS_PERCENT = 10;
  private static final int XU_REDUNDANT_QP = 42;

  @Override
  public String name() {
    return "causes";
  }

  @Override
  public String title() {
    return "Why some published results do not repeat";
  }

  @Override
  public List<String> usualClips() {
    return List.of("foreman_qcif", "carphone_qcif", "silent_qcif", "mobile_cif");
  }

  @Override
  public void study(Clip clip, int runs, Findings findings) throws IOException {
    findings.begin(clip, runs);
    Clip start = clip.first(MOST_PICTURES);
    // H.264 is slower to decode, and its figures scatter less.
    int fewerRuns = Math.max(Math.min(2, runs), runs / 4);
    Map<String, List<Variation>> papers = new LinkedHashMap<>();
    papers.put("Lie", LieCauses.of(clip, runs));
    papers.put("Chen", ChenCauses.of(start, runs));
    papers.put("Lin", lin(clip.first(MOST_PICTURES / 3), fewerRuns));
    papers.put("Xu", xu(start, fewerRuns));

    Sheet sheet =
        new Sheet(
            "causes",
            Column.text("paper", "Paper"),
            Column.text("figure", "Figure"),
            Column.text("condition", "Condition"),
            Sheet.figure("measured", "Measured"),
            Sheet.margin("measured"));
    for (Map.Entry<String, List<Variation>> paper : papers.entrySet()) {
      findings
          .measure(paper.getKey(), paper.getValue(), each -> each.measurement().get())
          .forEach(
              (variation, measured) ->
                  sheet.add(paper.getKey(), variation.figure(), variation.condition(), measured));
    }
    findings.heading("variations");
    findings.print(sheet);
  }

  /**
   * A host lies half a picture from its guest, so loss in one half at a time spares every host that
   * is needed.
   */
  private static List<Variation> lin(Clip clip, int runs) {
    List<Variation> all = new ArrayList<>();
    for (String scheme : List.of("de-queen", "de-dct")) {
      SlicedClip coded =
          SlicedClip.of(
              clip, scheme, EncoderSettings.DEFAULT.withQp(QP).withGop(1).withSlices(32, 0));
      String figure = scheme + " below clean, spatial receiver, dB";
      all.add(
          new Variation(
              figure,
              "20% lost",
              () -> belowClean(coded, coded.psnr(LIN_LOSS_PERCENT, Concealment.SPATIAL, runs))));
      all.add(
          new Variation(
              figure,
              "20% lost, but no host with its guest",
              () ->
                  belowClean(
                      coded,
                      coded.psnr(
                          (picture, place) ->
                              (place < 0.5) == (picture % 2 == 0) ? 2 * LIN_LOSS_PERCENT : 0,
                          Concealment.SPATIAL,
                          runs))));
    }
    return all;
  }

  private static Estimate belowClean(SlicedClip coded, Samples damaged) {
    return new Estimate(coded.cleanPsnr() - damaged.estimate().mean(), damaged.estimate().margin());
  }

  private static List<Variation> xu(Clip clip, int runs) {
    List<Variation> all = new ArrayList<>();
    for (int qp : List.of(QP, 36)) {
      EncoderSettings settings = EncoderSettings.DEFAULT.withQp(qp).withGop(7).withSlices(0, 1);
      SlicedClip plain = SlicedClip.of(clip, "rdh", settings);
      SlicedClip redundant =
          SlicedClip.of(clip, "rdh-rs:region=16,offset=" + (XU_REDUNDANT_QP - qp), settings);
      for (Concealment receiver :
          qp == QP ? List.of(Concealment.values()) : List.of(Concealment.MOTION)) {
        all.add(
            new Variation(
                "rdh-rs at QP 42 over rdh, dB",
                "QP " + qp + ", " + receiver.name().toLowerCase(Locale.ROOT) + " concealment",
                () ->
                    redundant
                        .psnr(XU_LOSS_PERCENT, receiver, runs)
                        .minus(plain.psnr(XU_LOSS_PERCENT, receiver, runs))
                        .estimate()));
      }
    }
    return all;
  }
}
