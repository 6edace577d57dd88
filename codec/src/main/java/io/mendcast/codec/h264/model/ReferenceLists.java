package io.mendcast.codec.h264.model;

import io.mendcast.codec.pixel.Frame;
import java.util.List;
import java.util.OptionalInt;

/** The frames that a slice predicts from, and the POC of its own picture. */
public record ReferenceLists(int poc, List<Reference> list0, List<Reference> list1) {
  public static final ReferenceLists NONE = new ReferenceLists(0, List.of(), List.of());

  /** For a P slice without weights, to which only the samples matter. */
  public static ReferenceLists of(List<Frame> frames) {
    return new ReferenceLists(
        0,
        frames.stream().map(frame -> new Reference(frame, 0, false, 0, null)).toList(),
        List.of());
  }

  public List<Reference> list(int index) {
    return index == 0 ? list0 : list1;
  }

  /**
   * DistScaleFactor (8.4.1.2.3): where this picture lies from one frame to the other, in 256ths.
   */
  public OptionalInt distanceScale(int index0, int index1) {
    Reference from = list0.get(index0);
    int span = clamp(list1.get(index1).poc() - from.poc(), 128);
    return span == 0 || from.longTerm()
        ? OptionalInt.empty()
        : OptionalInt.of(
            clamp(
                (clamp(poc - from.poc(), 128) * ((16384 + Math.abs(span / 2)) / span) + 32) >> 6,
                1024));
  }

  private static int clamp(int value, int limit) {
    return Math.max(-limit, Math.min(limit - 1, value));
  }
}
