package io.mendcast.lab.paper.watermark;

import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h263.encode.H263Encoder;
import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Sheet;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Column;
import io.mendcast.lab.report.LinePlot;
import io.mendcast.lab.report.Series;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.resilience.watermark.LossModel;
import io.mendcast.video.Picture;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Chen's section 2.2: what the model says the watermark costs, beside what it does cost. */
final class ChenLoss {
  private static final int ALL_INTRA = 1;
  private static final List<Integer> CUT_OFFS =
      IntStream.rangeClosed(12, 22).mapToObj(i -> 2 * i).toList();
  private static final List<Integer> QPS = IntStream.rangeClosed(1, 31).boxed().toList();
  private static final List<Integer> MEASURED_QPS = List.of(5, 10, 15, 20, 25);

  private final Clip clip;
  private final Findings findings;

  ChenLoss(Clip clip, Findings findings) {
    this.clip = clip;
    this.findings = findings;
  }

  void compareModels() throws IOException {
    LossModel single = fitted(false, ChenPaper.QP, ALL_INTRA);
    LossModel grouped = fitted(true, ChenPaper.QP, ALL_INTRA);
    Sheet sheet =
        new Sheet(
            "chen-model",
            new Column("cut_off", "Cut-off", "%.0f"),
            Sheet.figure("measured_psnr_y", "Measured"),
            Sheet.figure("single_psnr_y", "One Laplacian (the paper's)"),
            Sheet.figure("grouped_psnr_y", "Grouped by detail (ours)"));
    Series measured = Series.solid("measured");
    Series theirs = Series.dashed("model: one Laplacian");
    Series ours = Series.dashed("model: grouped by detail");
    findings
        .measure("model", CUT_OFFS, this::markedAgainstUnmarked)
        .forEach(
            (cutOff, psnr) -> {
              double bySingle = single.intraPsnr(cutOff, ChenPaper.QP);
              double byGroups = grouped.intraPsnr(cutOff, ChenPaper.QP);
              sheet.add(cutOff, psnr, bySingle, byGroups);
              measured.add(cutOff, psnr);
              theirs.add(cutOff, bySingle);
              ours.add(cutOff, byGroups);
            });
    findings.heading("model against measurement (Figure 3)");
    findings.say(
        "PSNR in dB of marked against unmarked luma, with every picture intra at QP "
            + ChenPaper.QP
            + ". Both models are fitted to this clip. A dash means that nothing was cut.");
    findings.print(sheet);
    findings
        .page()
        .plot(
            new LinePlot("Cut-off of intra luma", "Y-PSNR, marked against unmarked, dB")
                .add(measured)
                .add(theirs)
                .add(ours),
            "One Laplacian for each frequency is the paper's model; ours has one for each frequency and level of detail.");
  }

  void tabulateCutOffs(double allowedLossDb) throws IOException {
    Sheet sheet =
        new Sheet(
            "chen-cut-offs",
            Sheet.figure("allowed_loss_db", "Allowed, dB"),
            Sheet.QP,
            new Column("intra_y", "intra-y", "%.0f"),
            new Column("inter_y", "inter-y", "%.0f"),
            new Column("intra_c", "intra-c", "%.0f"),
            new Column("inter_c", "inter-c", "%.0f"),
            Sheet.figure("measured_loss_db", "Measured loss, dB"),
            new Column("rate_change_percent", "Rate, %", "%+.1f"));
    findings
        .measure("cut-offs", QPS, qp -> cutOffRow(allowedLossDb, qp))
        .values()
        .forEach(sheet::add);
    findings.heading("cut-offs for an allowed loss");
    findings.say(
        "From the grouped model, fitted to this clip at each QP. The measured loss of Y-PSNR and change of rate"
            + " are those of fzw with these cut-offs against none at the same QP.");
    findings.print(sheet);
  }

  private Object[] cutOffRow(double allowedLossDb, int qp) {
    Object[] at =
        fitted(true, qp, ChenPaper.ONE_KEYFRAME)
            .cutOffsFor(allowedLossDb, qp)
            .positions()
            .toArray();
    double loss = Double.NaN;
    double rateChange = Double.NaN;
    if (MEASURED_QPS.contains(qp)) {
      String scheme =
          String.format(Locale.ROOT, "fzw:intra-y=%s,inter-y=%s,intra-c=%s,inter-c=%s", at);
      CodedClip plain = CodedClip.of(clip, "none", qp, ChenPaper.ONE_KEYFRAME);
      CodedClip marked = CodedClip.of(clip, scheme, qp, ChenPaper.ONE_KEYFRAME);
      loss = plain.cleanLumaPsnr() - marked.cleanLumaPsnr();
      rateChange = 100 * (marked.kbps() / plain.kbps() - 1);
    }
    return new Object[] {allowedLossDb, qp, at[0], at[1], at[2], at[3], loss, rateChange};
  }

  private LossModel fitted(boolean grouped, int qp, int gop) {
    LossModel model = new LossModel(grouped);
    H263EncoderHooks observer =
        new H263EncoderHooks() {
          @Override
          public void prune(MacroblockTable mbs, DctCoefficients exact) {
            model.observe(mbs, exact);
          }
        };
    try (VideoEncoder encoder =
        new H263Encoder(clip.format(), CodedClip.settings(qp, gop), observer)) {
      clip.pictures().forEach(encoder::encode);
    }
    return model;
  }

  /** From the squared error of the whole clip, which is what the model predicts. */
  private double markedAgainstUnmarked(int cutOff) {
    long squaredError = 0;
    long samples = 0;
    try (VideoEncoder plain = intraEncoder("none");
        VideoEncoder marked = intraEncoder("fzw:intra-y=" + cutOff)) {
      for (Picture source : clip.pictures()) {
        byte[] before = reconstructedLuma(plain, source);
        byte[] after = reconstructedLuma(marked, source);
        for (int i = 0; i < before.length; i++) {
          int difference = (before[i] & 255) - (after[i] & 255);
          squaredError += (long) difference * difference;
        }
        samples += before.length;
      }
    }
    return 10 * Math.log10(255.0 * 255 * samples / squaredError);
  }

  private VideoEncoder intraEncoder(String scheme) {
    return Coders.encoder(
        clip.format(), CodedClip.settings(ChenPaper.QP, ALL_INTRA), SchemeSpec.parse(scheme));
  }

  private byte[] reconstructedLuma(VideoEncoder encoder, Picture source) {
    Picture reconstructed = clip.format().newPicture();
    encoder.encode(source);
    encoder.copyReconstruction(reconstructed);
    return reconstructed.luma();
  }
}
