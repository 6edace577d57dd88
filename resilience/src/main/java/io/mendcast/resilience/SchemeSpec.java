package io.mendcast.resilience;

import io.mendcast.codec.Codec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Schemes and their options, as users write them: {@code rdh-rs:offset=8} or {@code
 * resync-ip4e+fzw}.
 *
 * @param parts the schemes' names
 * @param options only those that were given; no two schemes that combine share an option's name
 */
public record SchemeSpec(List<String> parts, Map<String, Integer> options) {
  public static final SchemeSpec NONE = new SchemeSpec(List.of("none"), Map.of());

  public SchemeSpec {
    parts = List.copyOf(parts);
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  public static List<String> names() {
    return Schemes.names();
  }

  /** Reads a scheme, or throws an IllegalArgumentException that tells the user what to write. */
  public static SchemeSpec parse(String text) {
    List<String> names = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    for (String part : text.strip().toLowerCase(Locale.ROOT).split("\\s*\\+\\s*", -1)) {
      List<String> words = List.of(part.split("\\s*[:,]\\s*", -1));
      names.add(words.get(0));
      settings.addAll(words.subList(1, words.size()));
    }
    Schemes.checkCombination(names);
    SchemeSpec bare = new SchemeSpec(names, Map.of());
    Map<String, Integer> options = new TreeMap<>();
    for (String setting : settings) {
      String[] pair = setting.split("\\s*=\\s*", 2);
      options.put(pair[0], bare.option(pair[0]).parse(pair.length > 1 ? pair[1] : ""));
    }
    return new SchemeSpec(names, options);
  }

  public String name() {
    return String.join("+", parts);
  }

  /** The codec that the schemes need; {@code none} needs none in particular. */
  public Optional<Codec> codec() {
    return coding().equals(NONE)
        ? Optional.empty()
        : Optional.of(schemes(H263Scheme.class).isEmpty() ? Codec.H264 : Codec.H263);
  }

  public boolean isStandard() {
    return schemes(Scheme.class).stream().allMatch(Scheme::isStandard);
  }

  /** Whether it can be used with H.264 in High profile. */
  public boolean allowsHighProfile() {
    SchemeSpec spec = coding();
    return spec.equals(NONE)
        || spec.schemes(Scheme.class).stream()
            .allMatch(scheme -> scheme instanceof H264Scheme each && each.allowsHighProfile());
  }

  /** The ways to protect packets that it allows. */
  public Set<LinkScheme> linkParts() {
    return LinkScheme.partsOf(this);
  }

  /** Without the schemes that work on packets: what the encoder does. */
  public SchemeSpec coding() {
    List<String> inCodec =
        parts.stream().filter(part -> !(Schemes.named(part) instanceof LinkScheme)).toList();
    SchemeSpec bare = inCodec.isEmpty() ? NONE : new SchemeSpec(inCodec, Map.of());
    return new SchemeSpec(
        bare.parts,
        bare.known()
            .map(SchemeOption::name)
            .filter(options::containsKey)
            .collect(Collectors.toMap(option -> option, options::get)));
  }

  public int get(SchemeOption option) {
    return options.getOrDefault(option.name(), option.defaultValue());
  }

  /** With the defaults spelt out, so that it means the same if a later release changes them. */
  SchemeSpec complete() {
    return new SchemeSpec(parts, known().collect(Collectors.toMap(SchemeOption::name, this::get)));
  }

  <S extends Scheme> List<S> schemes(Class<S> kind) {
    return parts.stream().map(Schemes::named).filter(kind::isInstance).map(kind::cast).toList();
  }

  private Stream<SchemeOption> known() {
    return schemes(Scheme.class).stream().flatMap(scheme -> scheme.options().stream());
  }

  private SchemeOption option(String wanted) {
    String offered = known().map(SchemeOption::name).collect(Collectors.joining(", "));
    return known()
        .filter(option -> option.name().equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "scheme "
                        + name()
                        + " has no option '"
                        + wanted
                        + "'; it takes "
                        + (offered.isEmpty() ? "none" : offered)));
  }

  @Override
  public String toString() {
    return options.isEmpty()
        ? name()
        : options.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + option(entry.getKey()).format(entry.getValue()))
            .collect(Collectors.joining(",", name() + ":", ""));
  }
}
