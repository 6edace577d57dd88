package io.mendcast.resilience;

import io.mendcast.codec.h264.encode.H264Encoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The registry of schemes: the link's, and those of each {@link SchemeProvider}. */
final class Schemes {
  private static final List<SchemeProvider> PROVIDERS =
      ServiceLoader.load(SchemeProvider.class, Schemes.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
  private static final Map<String, Scheme> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put(
        "none", (H264Scheme) (format, settings, spec) -> new H264Encoder(format, settings, false));
    Stream.of(LinkScheme.AUTO, LinkScheme.FEC, LinkScheme.ECC, LinkScheme.NACK)
        .forEach(scheme -> BY_NAME.put(scheme.schemeName(), scheme));
    PROVIDERS.stream()
        .flatMap(provider -> provider.schemes().stream())
        .forEach(entry -> BY_NAME.put(entry.getKey(), entry.getValue()));
  }

  private Schemes() {}

  static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  static List<LabelField> newLabelFields() {
    return PROVIDERS.stream().flatMap(provider -> provider.newLabelField().stream()).toList();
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
