package io.mendcast.lab.paper.watermark;

import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.paper.Samples;
import io.mendcast.lab.paper.Variation;
import io.mendcast.lab.report.Clip;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.scale.Resampling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Varies what might explain why Chen's watermark gains more over syntax checks than ours. */
public final class ChenCauses {
  private static final double ERROR_RATE = 5e-4;
  private static final int CIF_WIDTH = 352;

  private ChenCauses() {}

  public static List<Variation> of(Clip clip, int runs) {
    Map<String, Clip> conditions = new LinkedHashMap<>();
    conditions.put("as it is", clip);
    conditions.put("noise of 4", Variation.withNoise(clip, 4));
    if (clip.format().width() < CIF_WIDTH) {
      conditions.put("twice the size", doubled(clip));
    }
    List<Variation> all = new ArrayList<>();
    conditions.forEach(
        (condition, varied) -> {
          all.add(
              new Variation(
                  "errors detected, fzw over none",
                  condition,
                  () ->
                      share(varied, "fzw", runs, Integer.MAX_VALUE)
                          .over(share(varied, "none", runs, Integer.MAX_VALUE))
                          .estimate()));
          all.add(
              new Variation(
                  "errors located, fzw over none",
                  condition,
                  () ->
                      share(varied, "fzw", runs, 0)
                          .over(share(varied, "none", runs, 0))
                          .estimate()));
        });
    return all;
  }

  /** Of the errors, those that show within so many macroblocks. */
  private static Samples share(Clip clip, String scheme, int runs, int farthest) {
    CodedClip coded = CodedClip.of(clip, scheme, ChenPaper.QP, ChenPaper.ONE_KEYFRAME);
    List<ChenTrial> trials =
        IntStream.range(0, runs)
            .mapToObj(seed -> ChenTrial.run(coded, ERROR_RATE, seed, (picture, index) -> {}))
            .toList();
    return Samples.of(
            trials,
            trial ->
                (double)
                    trial.distances().stream().filter(distance -> distance <= farthest).count())
        .over(Samples.of(trials, ChenTrial::errors));
  }

  private static Clip doubled(Clip clip) {
    VideoFormat format =
        new VideoFormat(
            2 * clip.format().width(), 2 * clip.format().height(), clip.format().frameRate());
    List<Picture> pictures = new ArrayList<>();
    for (Picture small : clip.pictures()) {
      Picture large = format.newPicture();
      Resampling.stretch(small, large);
      pictures.add(large);
    }
    return new Clip(clip.name(), format, pictures);
  }
}
