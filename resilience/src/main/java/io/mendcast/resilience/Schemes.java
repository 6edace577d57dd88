package io.mendcast.resilience;

import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.xu.RedundantSlices;
import io.mendcast.resilience.xu.VectorsInRedundantSlices;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The registry of schemes. */
final class Schemes {
  private static final Map<String, Scheme> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put("none", (format, settings, spec) -> new H264Encoder(format, settings, false));
    BY_NAME.put("rs", new RedundantSlices());
    BY_NAME.put("rdh-rs", new VectorsInRedundantSlices());
  }

  private Schemes() {}

  static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  static Scheme named(String name) {
    Scheme scheme = BY_NAME.get(name);
    if (scheme == null) {
      throw new IllegalArgumentException(
          "there is no scheme '" + name + "'; choose from " + String.join(", ", names()));
    }
    return scheme;
  }
}
