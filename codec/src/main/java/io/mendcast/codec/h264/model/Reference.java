package io.mendcast.codec.h264.model;

import io.mendcast.codec.pixel.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A frame in the DPB.
 *
 * @param number frame_num for a short-term frame, and LongTermFrameIdx for a long-term one
 * @param motion null in a stream that cannot have B slices
 */
public record Reference(
    Frame frame, int poc, boolean longTerm, int number, @Nullable ColocatedMotion motion) {
  public Reference asLongTerm(int index) {
    return new Reference(frame, poc, true, index, motion);
  }
}
