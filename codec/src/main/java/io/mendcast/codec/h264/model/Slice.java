package io.mendcast.codec.h264.model;

import io.mendcast.codec.h264.header.SliceHeader;

/**
 * A run of macroblocks that one slice holds.
 *
 * @param endMb the first macroblock after it
 */
public record Slice(SliceHeader header, int endMb, ReferenceLists lists) {
  public int firstMb() {
    return header.firstMb();
  }
}
