package io.mendcast.codec.h264.decode;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.ParameterSets;
import io.mendcast.codec.h264.header.SliceHeader;
import java.util.ArrayList;
import java.util.List;

/**
 * Pictures that have arrived ahead of their turn. Vectors can be read without any reference, so
 * they show where the motion of a damaged picture is heading.
 */
final class Lookahead {
  private static final int MAX_PICTURES = 4;

  /** Motion further ahead says too little. */
  private static final int MAX_DISTANCE = 3;

  private final ParameterSets sets;
  private final List<List<byte[]>> pictures = new ArrayList<>();

  Lookahead(ParameterSets sets) {
    this.sets = sets;
  }

  /** Takes pictures in their order. They are read only if they are needed. */
  void add(List<byte[]> units) {
    if (pictures.size() < MAX_PICTURES) {
      pictures.add(units);
    }
  }

  void clear() {
    pictures.clear();
  }

  /** The slices of the nearest picture after the one with this frame_num, or none. */
  List<OpenSlice> after(int frameNum, Geometry geometry) {
    try {
      return pictures.stream()
          .map(units -> open(units, frameNum, geometry))
          .filter(slices -> !slices.isEmpty())
          .findFirst()
          .orElse(List.of());
    } catch (UnsupportedStreamException refusal) {
      // A picture is refused in its own turn.
      return List.of();
    }
  }

  private List<OpenSlice> open(List<byte[]> units, int frameNum, Geometry geometry) {
    return units.stream()
        .flatMap(unit -> OpenSlice.of(unit, sets).stream())
        .filter(
            slice -> {
              SliceHeader header = slice.header();
              int distance = distance(frameNum, header);
              return distance > 0
                  && distance <= MAX_DISTANCE
                  && !slice.isRedundant()
                  && !header.picture().idr()
                  && header.sps().geometry().equals(geometry);
            })
        .toList();
  }

  static int distance(int frameNum, SliceHeader later) {
    return Dpb.wrap(later.picture().frameNum() - frameNum, later.sps());
  }
}
