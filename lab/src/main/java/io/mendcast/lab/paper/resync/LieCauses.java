package io.mendcast.lab.paper.resync;

import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Samples;
import io.mendcast.lab.paper.Variation;
import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Varies what might explain why Lie's gains at an error rate of 1e-3 are larger than ours. */
public final class LieCauses {
  private static final double ERROR_RATE = 1e-3;
  private static final int LIGHT_QP = 15;
  private static final int HEAVY_QP = 9;

  private LieCauses() {}

  public static List<Variation> of(Clip given, int runs) {
    Clip thinned = LiePaper.thinned(given);
    Clip clip = thinned.frames() > 21 ? thinned : given;
    List<Variation> all = new ArrayList<>();
    for (int gop : List.of(LieCodings.GOP, 21, 6)) {
      if (gop < clip.frames()) {
        all.add(
            new Variation(
                "resync-i over none, dB",
                "a keyframe every " + gop,
                () ->
                    psnr(CodedClip.of(clip, LieCodings.INTRA, LIGHT_QP, gop), runs, 0)
                        .minus(psnr(plain(clip, gop), runs, 0))
                        .estimate()));
        all.add(
            new Variation(
                "keyframes with no errors over none, dB",
                "a keyframe every " + gop,
                () ->
                    psnr(plain(clip, gop), runs, gop)
                        .minus(psnr(plain(clip, gop), runs, 0))
                        .estimate()));
      }
    }
    for (int noise : List.of(0, 4, 8)) {
      String condition = noise == 0 ? "as it is" : "noise of " + noise;
      all.add(
          new Variation(
              "resync-ip4e over armp, dB",
              condition,
              () -> {
                CodedClip marked = heavy(Variation.withNoise(clip, noise));
                return psnr(marked, runs, 0)
                    .minus(psnr(LieTrial.armpLike(marked, HEAVY_QP, LieCodings.GOP), runs, 0))
                    .estimate();
              }));
      all.add(
          new Variation(
              "macroblocks that are hosts, %",
              condition,
              () -> Estimate.exactly(hostPercent(heavy(Variation.withNoise(clip, noise))))));
    }
    all.add(
        new Variation(
            "perfect resynchronization over armp, dB",
            "as it is",
            () -> {
              CodedClip marked = heavy(clip);
              return Samples.of(
                      IntStream.range(0, runs).boxed().toList(),
                      seed -> LieTrial.runAlwaysInStep(marked, ERROR_RATE, seed))
                  .minus(psnr(LieTrial.armpLike(marked, HEAVY_QP, LieCodings.GOP), runs, 0))
                  .estimate();
            }));
    return all;
  }

  private static CodedClip plain(Clip clip, int gop) {
    return CodedClip.of(clip, LieCodings.NONE, LIGHT_QP, gop);
  }

  /** With the paper's rounding. */
  private static CodedClip heavy(Clip clip) {
    return CodedClip.of(clip, LieCodings.PAPER_ROUNDING, HEAVY_QP, LieCodings.GOP);
  }

  /** Each host of {@code resync-ip4e} carries 12 bits. */
  private static double hostPercent(CodedClip coded) {
    return 100.0
        * coded.hiddenBits()
        / 12
        / coded.pictures().size()
        / coded.pictures().get(0).macroblocks().size();
  }

  /** The first picture is spared, and so is every {@code sparedPeriod}th unless that is 0. */
  private static Samples psnr(CodedClip coded, int runs, int sparedPeriod) {
    IntToDoubleFunction rates =
        picture ->
            picture == 0 || (sparedPeriod > 0 && picture % sparedPeriod == 0) ? 0 : ERROR_RATE;
    return Samples.of(
        IntStream.range(0, runs).boxed().toList(),
        seed -> LieTrial.run(coded, LieTrial.Model.PAPER, rates, seed, (picture, index) -> {}));
  }
}
