package io.mendcast.lab.paper;

import io.mendcast.lab.report.Clip;
import io.mendcast.lab.report.Estimate;
import io.mendcast.video.Picture;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** One figure of a paper, measured under one changed condition. */
public record Variation(String figure, String condition, Supplier<Estimate> measurement) {
  /** Adds seeded Gaussian noise of this deviation, as a camera has and a decoded clip lacks. */
  public static Clip withNoise(Clip clip, int deviation) {
    SplittableRandom random = new SplittableRandom(1);
    List<Picture> noisy = clip.pictures().stream().map(Picture::copy).toList();
    for (Picture picture : noisy) {
      for (byte[] plane : List.of(picture.luma(), picture.cb(), picture.cr())) {
        for (int at = 0; at < plane.length; at++) {
          plane[at] =
              (byte)
                  Math.max(
                      0,
                      Math.min(
                          255, Math.round((plane[at] & 0xFF) + deviation * random.nextGaussian())));
        }
      }
    }
    return new Clip(clip.name(), clip.format(), noisy);
  }
}
