package io.mendcast.lab.paper.resync;

import io.mendcast.lab.paper.Comparisons;
import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Paper;
import io.mendcast.lab.paper.resync.LieTrial.Model;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Estimate;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Section IV of Lie's paper on resynchronization by embedded macroblock lengths. */
public final class LiePaper implements Paper {
  private static final String USUAL_CLIP = "foreman_qcif_10fps";
  private static final int TABLE_ONE_QP = 15;
  private static final int TABLE_TWO_QP = 9;
  private static final List<Integer> QPS =
      List.of(TABLE_TWO_QP, 12, TABLE_ONE_QP, 18, 21, 25, 28, 31);
  private static final List<String> TABLE_ONE =
      List.of(LieCodings.NONE, LieCodings.INTRA, LieCodings.IP4);
  private static final List<String> TABLE_TWO =
      List.of(
          LieCodings.NONE,
          LieCodings.ARMP,
          LieCodings.IP1,
          LieCodings.IP2,
          LieCodings.IP4E,
          LieCodings.PAPER_ROUNDING,
          LieCodings.WATERMARKED);
  private static final double PAPER_FRAME_RATE = 10;
  private static final double FASTEST_UNTHINNED = 15;

  @Override
  public String name() {
    return "lie";
  }

  @Override
  public String title() {
    return "Lie: resynchronization by embedded data";
  }

  @Override
  public List<String> usualClips() {
    return List.of(USUAL_CLIP);
  }

  @Override
  public void study(Clip given, int runs, Findings findings) throws IOException {
    Clip clip = thinned(given);
    findings.begin(clip, runs);
    describe(clip, findings);
    Map<Integer, LieCodings> codings =
        findings.measure("coding", QPS, qp -> LieCodings.of(clip, qp));
    LieCodings light = Objects.requireNonNull(codings.get(TABLE_ONE_QP));
    LieTable one = new LieTable(light, TABLE_ONE, runs);
    LieTable two = new LieTable(Objects.requireNonNull(codings.get(TABLE_TWO_QP)), TABLE_TWO, runs);
    one.study("Table I", "lie-table-1", findings);
    two.study("Table II", "lie-table-2", findings);
    new LieCurves(List.copyOf(codings.values())).report(findings);

    Comparisons comparisons = new Comparisons(name());
    one.addGain(comparisons, LieCodings.INTRA, LieCodings.NONE);
    two.addGain(comparisons, LieCodings.IP4E, LieCodings.ARMP);
    double cost = light.get(LieCodings.NONE).cleanPsnr() - light.get(LieCodings.INTRA).cleanPsnr();
    comparisons
        .add(
            "cost of resync-i, no errors, QP " + TABLE_ONE_QP + ", dB",
            Estimate.exactly(cost),
            Double.NaN)
        .print(findings);
  }

  /** Drops pictures of a fast clip evenly, to come near the paper's frame rate. */
  public static Clip thinned(Clip clip) {
    VideoFormat format = clip.format();
    FrameRate rate = format.frameRate();
    if (rate.perSecond() <= FASTEST_UNTHINNED) {
      return clip;
    }
    int step = (int) Math.round(rate.perSecond() / PAPER_FRAME_RATE);
    return new Clip(
        clip.name(),
        new VideoFormat(
            format.width(),
            format.height(),
            new FrameRate(rate.numerator(), rate.denominator() * step)),
        IntStream.iterate(0, i -> i < clip.frames(), i -> i + step)
            .mapToObj(clip.pictures()::get)
            .toList());
  }

  private static void describe(Clip clip, Findings findings) {
    findings.say(
        "H.263 with a marker at each GOB and an I picture every "
            + LieCodings.GOP
            + ". Errors spare the first picture. PSNR is (4 Y + Cb + Cr) / 6, and Clean is that without errors."
            + " armp is brought as near as it goes to the rate of resync-ip4e; the other schemes share a QP, not a rate."
            + " nearest=0 is the paper's rounding, where our default moves a level towards the true coefficient.");
    Stream.of(Model.values()).map(LieTable::assumptions).forEach(findings::say);
    if (LiePublished.covers(clip)) {
      findings.say(
          "Published: the paper's figures for Foreman in QCIF at 10 pictures a second, from its TMN8 coder."
              + " They compare with the PAPER model only. Its Mod_IP4E stands beside resync-ip4e, and rounds as nearest=0 does.");
    }
  }
}
