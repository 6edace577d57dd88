package io.mendcast.codec;

/** How the decoder fills macroblocks for which it has no data. */
public enum Concealment {
  /** Takes the same place of the previous picture. */
  COPY,
  /** Interpolates from the surrounding samples. */
  SPATIAL,
  /** Estimates motion by boundary matching, and extrapolates it for whole pictures. */
  MOTION
}
