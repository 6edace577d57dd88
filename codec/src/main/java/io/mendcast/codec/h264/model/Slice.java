package io.mendcast.codec.h264.model;

import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.pixel.Frame;
import java.util.List;

/**
 * A run of macroblocks that one slice holds.
 *
 * @param endMb the first macroblock after it
 * @param references the frame for each ref_idx
 */
public record Slice(SliceHeader header, int endMb, List<Frame> references) {
  public int firstMb() {
    return header.firstMb();
  }
}
