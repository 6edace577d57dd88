package io.mendcast.codec.h264.encode;

/**
 * Lets a scheme change the levels of each slice before the picture is filtered and predicted from.
 */
public interface SliceEditor {
  /** Returns the slice's final unit. */
  byte[] edit(SliceDraft draft);
}
