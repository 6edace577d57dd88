package io.mendcast.codec;

/** How much time the encoder trades for compression. */
public enum Preset {
  FAST,
  BALANCED,
  BEST
}
