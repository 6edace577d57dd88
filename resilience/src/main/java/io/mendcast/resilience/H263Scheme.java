package io.mendcast.resilience;

import io.mendcast.codec.h263.encode.H263EncoderHooks;

/** The sender's half of a scheme for H.263. The receiver's is a {@link LabelField}. */
public non-sealed interface H263Scheme extends Scheme {
  H263EncoderHooks hooks(SchemeSpec spec, PictureLabel label);

  /** Whether it depends on where the markers are. Two such schemes cannot be combined. */
  default boolean synchronizes() {
    return true;
  }
}
