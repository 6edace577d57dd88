package io.mendcast.codec.h264.decode;

import io.mendcast.codec.conceal.MotionField;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.pixel.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Brings a slice's vectors, which point to frames at any distance, to the one distance that
 * concealment uses.
 */
final class MotionScale {
  private final int span;

  /**
   * By list and ref_idx, in the units of the span; negative for a later frame, and 0 if unknown.
   */
  private final int[][] distances = new int[2][];

  /** {@code pocSpan} is a distance in POC, or 0 for one picture in decoding order. */
  MotionScale(Slice slice, int pocSpan) {
    span = pocSpan == 0 ? 1 : pocSpan;
    ReferenceLists lists = slice.lists();
    Arrays.setAll(
        distances,
        list ->
            pocSpan == 0
                ? framesBack(slice.header(), list)
                : lists.list(list).stream()
                    .mapToInt(reference -> lists.poc() - reference.poc())
                    .toArray());
  }

  /** In the usual list, an index is also the number of frames in between. */
  private static int[] framesBack(SliceHeader header, int list) {
    SliceHeader.ListSpec spec = header.prediction().list(list);
    int[] frames = IntStream.rangeClosed(1, spec.length()).toArray();
    for (int i = 0, back = 0; i < spec.reordering().size(); i++) {
      SliceHeader.Reordering step = spec.reordering().get(i);
      back -= step.longTerm() ? 0 : step.value();
      frames[i] = step.longTerm() ? 0 : Dpb.wrap(back, header.sps());
    }
    return frames;
  }

  void describe(Macroblocks mbs, int mb, MotionField field) {
    for (int quadrant = 0; quadrant < 4 && !MbType.isIntra(mbs.type(mb)); quadrant++) {
      int block = Blocks.firstOf(quadrant);
      int list = mbs.motion.reference(mb, block) >>> 31;
      int vector = mbs.motion(list).vector(mb, block);
      int distance = distances[list][mbs.motion(list).reference(mb, block)];
      field.set(
          mb,
          quadrant,
          distance == span ? vector : distance == 0 ? 0 : Vectors.scale(vector, span, distance));
    }
  }
}
