package io.mendcast.resilience;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A scheme and its options, as users write it: {@code rdh-rs:offset=8,region=all}.
 *
 * @param options only those that were given
 */
public record SchemeSpec(String name, Map<String, Integer> options) {
  public static final SchemeSpec NONE = new SchemeSpec("none", Map.of());

  public SchemeSpec {
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  public static List<String> names() {
    return Schemes.names();
  }

  /** Reads a scheme, or throws an IllegalArgumentException that tells the user what to write. */
  public static SchemeSpec parse(String text) {
    String[] parts = text.strip().toLowerCase(Locale.ROOT).split("\\s*[:,]\\s*", -1);
    Scheme scheme = Schemes.named(parts[0]);
    Map<String, Integer> options = new TreeMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("\\s*=\\s*", 2);
      SchemeOption option =
          scheme.options().stream()
              .filter(known -> known.name().equals(pair[0]))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "scheme "
                              + parts[0]
                              + " has no option '"
                              + pair[0]
                              + "'; "
                              + describe(scheme.options())));
      options.put(option.name(), option.parse(pair.length > 1 ? pair[1] : ""));
    }
    return new SchemeSpec(parts[0], options);
  }

  private static String describe(List<SchemeOption> options) {
    return options.isEmpty()
        ? "it takes none"
        : "it takes " + options.stream().map(SchemeOption::name).collect(Collectors.joining(", "));
  }

  public int get(SchemeOption option) {
    return options.getOrDefault(option.name(), option.defaultValue());
  }

  @Override
  public String toString() {
    return options.isEmpty()
        ? name
        : options.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + SchemeOption.format(entry.getValue()))
            .collect(Collectors.joining(",", name + ":", ""));
  }
}
