package io.mendcast.proto.rtsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One offer of a WWW-Authenticate header (RFC 7235, 4.1). The scheme and the fields' names are in
 * lower case.
 */
public record Challenge(String scheme, Map<String, String> fields) {
  private static final Pattern ITEM =
      Pattern.compile("([\\w-]++)(?:\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s,]*+)))?");

  /** From the weakest to the strongest. */
  private static final List<String> HASHES = List.of("MD5", "SHA-256", "SHA-512/256");

  /** A header may hold several offers. */
  public static List<Challenge> parse(String header) {
    List<Challenge> offers = new ArrayList<>();
    for (MatchResult item : ITEM.matcher(header).results().toList()) {
      String name = item.group(1).toLowerCase(Locale.ROOT);
      String value =
          item.group(2) != null ? item.group(2).replaceAll("\\\\(.)", "$1") : item.group(3);
      if (value == null) {
        offers.add(new Challenge(name, new HashMap<>()));
      } else if (!offers.isEmpty()) {
        offers.get(offers.size() - 1).fields().putIfAbsent(name, value);
      }
    }
    return offers;
  }

  /**
   * The offers that can be answered, the strongest first. Basic counts only where no digest does,
   * since it shows the password.
   */
  public static List<Challenge> usable(List<String> headers) {
    List<Challenge> offers = headers.stream().flatMap(header -> parse(header).stream()).toList();
    List<Challenge> digests =
        offers.stream()
            .filter(offer -> offer.isDigest() && HASHES.contains(offer.hashName()))
            .sorted(Comparator.comparingInt(offer -> -HASHES.indexOf(offer.hashName())))
            .toList();
    return digests.isEmpty()
        ? offers.stream().filter(offer -> offer.scheme().equals("basic")).limit(1).toList()
        : digests;
  }

  /** Empty if it is absent. */
  public String field(String name) {
    return fields.getOrDefault(name, "");
  }

  boolean isDigest() {
    return scheme.equals("digest");
  }

  boolean isPerSession() {
    return field("algorithm").toUpperCase(Locale.ROOT).endsWith("-SESS");
  }

  /** As Java names it. */
  public String hashName() {
    String name =
        fields.getOrDefault("algorithm", "MD5").toUpperCase(Locale.ROOT).replace("-SESS", "");
    return name.equals("SHA-512-256") ? "SHA-512/256" : name.replace("SHA256", "SHA-256");
  }

  /** The quality of protection to answer with, or empty if none is offered. */
  String qop() {
    List<String> offered =
        List.of(field("qop").toLowerCase(Locale.ROOT).strip().split("\\s*,\\s*", -1));
    return Stream.of("auth", "auth-int").filter(offered::contains).findFirst().orElse("");
  }
}
