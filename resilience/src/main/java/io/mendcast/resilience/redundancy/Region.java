package io.mendcast.resilience.redundancy;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Ranks macroblocks by their distance from the centre, where the paper expects the motion. */
final class Region {
  private Region() {}

  /** All macroblocks, in growing squares around the centre; the first 16 are the central 4x4. */
  static int[] centreOutward(int widthInMbs, int heightInMbs) {
    return IntStream.range(0, widthInMbs * heightInMbs)
        .boxed()
        .sorted(
            Comparator.comparingInt(
                mb ->
                    Math.max(
                        distance(mb % widthInMbs, widthInMbs),
                        distance(mb / widthInMbs, heightInMbs))))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int distance(int position, int size) {
    return Math.abs(2 * (position - size / 2) + 1);
  }
}
