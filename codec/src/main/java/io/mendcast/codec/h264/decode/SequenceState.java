package io.mendcast.codec.h264.decode;

import org.jspecify.annotations.Nullable;

/** All that a checkpoint keeps. Frames are not copied, only kept from being reused. */
final class SequenceState {
  Dpb dpb = new Dpb();
  PocDecoder order = new PocDecoder();

  /** The last picture decoded or made up. */
  FramePool.@Nullable Buffer last;

  boolean hasContent;
  int lostInARow;
  int previousReferenceNum = -1;
  int anchorDistance;

  /** Pictures before the recovery point at which decoding began lack their references. */
  int firstUsablePoc = Integer.MIN_VALUE;

  SequenceState copy() {
    SequenceState copy = new SequenceState();
    copy.dpb = dpb.copy();
    copy.order = order.copy();
    copy.last = last;
    copy.hasContent = hasContent;
    copy.lostInARow = lostInARow;
    copy.previousReferenceNum = previousReferenceNum;
    copy.anchorDistance = anchorDistance;
    copy.firstUsablePoc = firstUsablePoc;
    return copy;
  }

  boolean holds(FramePool.Buffer buffer) {
    return buffer == last || dpb.holds(buffer.picture.frame);
  }
}
