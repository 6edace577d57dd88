package io.mendcast.lab.paper.watermark;

import io.mendcast.lab.paper.Findings;
import io.mendcast.lab.paper.Paper;
import io.mendcast.lab.report.Clip;
import java.io.IOException;
import java.util.List;

/**
 * The experiments of Chen and He's paper on the force-zero watermark.
 *
 * @param allowedLossDb the loss of PSNR for which to tabulate cut-offs
 */
public record ChenPaper(double allowedLossDb) implements Paper {
  static final int QP = 10;

  /** As a keyframe interval. */
  static final int ONE_KEYFRAME = 0;

  private static final String USUAL_CLIP = "carphone_qcif";

  public ChenPaper {
    if (!(allowedLossDb > 0 && allowedLossDb <= 10)) {
      throw new IllegalArgumentException("--allowed-loss must be above 0 and at most 10 dB");
    }
  }

  @Override
  public String name() {
    return "chen";
  }

  @Override
  public String title() {
    return "Chen and He: the force-zero watermark";
  }

  @Override
  public List<String> usualClips() {
    return List.of(USUAL_CLIP);
  }

  @Override
  public void study(Clip clip, int runs, Findings findings) throws IOException {
    findings.begin(clip, runs);
    ChenDetection detection = new ChenDetection(clip, runs, findings);
    detection.report();
    ChenLoss loss = new ChenLoss(clip, findings);
    loss.compareModels();
    loss.tabulateCutOffs(allowedLossDb);
    detection.comparisons().print(findings);
  }
}
