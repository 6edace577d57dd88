package io.mendcast.resilience;

import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.resilience.chen.ForceZero;
import io.mendcast.resilience.echo.Echo;
import io.mendcast.resilience.lie.ExtraMarkers;
import io.mendcast.resilience.lie.Resynchronization;
import io.mendcast.resilience.lie.Variant;
import io.mendcast.resilience.lin.HiddenFeatures;
import io.mendcast.resilience.xu.RedundantSlices;
import io.mendcast.resilience.xu.VectorsInLevels;
import io.mendcast.resilience.xu.VectorsInRedundantSlices;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The registry of schemes. */
final class Schemes {
  private static final Map<String, Scheme> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put(
        "none", (H264Scheme) (format, settings, spec) -> new H264Encoder(format, settings, false));
    Stream.of(LinkScheme.AUTO, LinkScheme.FEC, LinkScheme.ECC, LinkScheme.NACK)
        .forEach(scheme -> BY_NAME.put(scheme.schemeName(), scheme));
    BY_NAME.put("refresh", new IntraRefresh());
    BY_NAME.put("rs", new RedundantSlices());
    BY_NAME.put("rdh-rs", new VectorsInRedundantSlices());
    BY_NAME.put("rdh", new VectorsInLevels());
    BY_NAME.put("de-queen", HiddenFeatures.QUEEN);
    BY_NAME.put("de-mean", HiddenFeatures.MEAN);
    BY_NAME.put("de-dct", HiddenFeatures.DCT);
    BY_NAME.put("echo", new Echo());
    BY_NAME.put("resync", new Resynchronization(null));
    Stream.of(Variant.values())
        .forEach(variant -> BY_NAME.put(variant.schemeName(), new Resynchronization(variant)));
    BY_NAME.put("armp", new ExtraMarkers());
    BY_NAME.put("fzw", new ForceZero());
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

  static void checkCombination(List<String> names) {
    List<Scheme> schemes =
        names.stream()
            .map(Schemes::named)
            .filter(scheme -> !(scheme instanceof LinkScheme))
            .toList();
    long others =
        schemes.stream()
            .filter(scheme -> !(scheme instanceof H263Scheme each) || each.synchronizes())
            .count();
    boolean mixed = !schemes.stream().allMatch(H263Scheme.class::isInstance);
    if (schemes.size() > 1 && (mixed || others != 1 || schemes.size() > 2)) {
      throw new IllegalArgumentException(
          "the schemes "
              + String.join(" and ", names)
              + " do not combine; auto, fec, ecc and nack join any other, and fzw joins resync or armp");
    }
  }
}
