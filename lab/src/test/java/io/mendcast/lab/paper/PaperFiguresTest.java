package io.mendcast.lab.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.lab.paper.resync.LiePaper;
import io.mendcast.lab.paper.resync.LiePublished;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Estimate;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PaperFiguresTest {
  @Test
  void aRatioPoolsTheRunsAndBearsAnEmptyOne() {
    Estimate ratio = new Samples(1, 0, 8).over(new Samples(2, 0, 10)).estimate();
    assertThat(ratio.mean()).isCloseTo(0.75, within(1e-12));
    // The residuals are -0.5, 0 and 0.5 over a mean denominator of 4, and t is 4.303.
    assertThat(ratio.margin()).isCloseTo(4.303 * 0.125 / Math.sqrt(3), within(1e-3));
    assertThat(new Samples(0, 0).over(new Samples(0, 0)).estimate().mean()).isNaN();
  }

  @Test
  void aComparisonShowsThePublishedFigureBesideOurs() {
    Findings findings =
        new Findings(
            new LiePaper(),
            (title, steps) -> {
              throw new AssertionError("nothing is measured");
            });
    new Comparisons("any").add("gain", new Estimate(1.99, 0.25), 2.5).print(findings);
    assertThat(findings.toText()).containsPattern("gain +1.99 +0.25 +2.50");
  }

  @Test
  void onlyFastClipsAreThinned() {
    Clip fast = blank("fast", 30);
    Clip thinned = LiePaper.thinned(fast);
    assertThat(thinned.format().frameRate()).isEqualTo(FrameRate.of(10));
    assertThat(thinned.frames()).isEqualTo(3);
    assertThat(thinned.pictures().get(2)).isSameAs(fast.pictures().get(6));
    assertThat(LiePaper.thinned(blank("slow", 15)).frames()).isEqualTo(7);
  }

  @Test
  void publishedFiguresBelongToOneClipAndQp() {
    assertThat(LiePublished.psnr(blank("foreman_qcif", 10), "none", 15, 1e-3)).isEqualTo(21.4);
    assertThat(LiePublished.psnr(blank("foreman_qcif", 10), "none", 9, 1e-3)).isNaN();
    assertThat(LiePublished.psnr(blank("silent_qcif", 10), "none", 15, 1e-3)).isNaN();
  }

  private static Clip blank(String name, int rate) {
    VideoFormat format = new VideoFormat(16, 16, FrameRate.of(rate));
    return new Clip(name, format, Stream.generate(format::newPicture).limit(7).toList());
  }
}
