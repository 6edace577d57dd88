package io.mendcast.codec;

/** A decoder's state before a picture. It holds on to reference frames until it is released. */
public interface Checkpoint {
  /** Returns the decoder to that state. */
  void restore();

  void release();
}
