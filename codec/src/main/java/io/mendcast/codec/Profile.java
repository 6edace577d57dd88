package io.mendcast.codec;

/** The H.264 profile to encode in. */
public enum Profile {
  /** Constrained Baseline, which every player decodes. */
  BASELINE,

  /** Constrained High: CABAC and the 8x8 transform, but no B pictures. */
  HIGH,

  /**
   * Baseline, but High while {@link VideoEncoder#allowHighProfile} says that the far end decodes
   * it.
   */
  NEGOTIATED
}
