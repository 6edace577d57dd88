package io.mendcast.resilience;

import java.util.List;

/** A way to protect a stream. */
public sealed interface Scheme permits H264Scheme, H263Scheme, LinkScheme {
  default List<SchemeOption> options() {
    return List.of();
  }

  /** False if a standard decoder would show the embedded data as noise. */
  default boolean isStandard() {
    return true;
  }
}
