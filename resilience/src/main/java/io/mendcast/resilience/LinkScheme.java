package io.mendcast.resilience;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Protection that the sender adds to packets, whatever they carry. The receiver sees it in the
 * packets.
 */
public enum LinkScheme implements Scheme {
  /** Erasure repair across packets. */
  FEC,
  /** Bit-error correction in each packet. */
  ECC,
  /** Retransmission, and keyframes on request. */
  NACK,
  /** All three, unless an option leaves one out. */
  AUTO;

  private static final List<LinkScheme> PARTS = List.of(FEC, ECC, NACK);

  @Override
  public List<SchemeOption> options() {
    return this == AUTO ? PARTS.stream().map(LinkScheme::asOption).toList() : List.of();
  }

  String schemeName() {
    return name().toLowerCase(Locale.ROOT);
  }

  private SchemeOption asOption() {
    return new SchemeOption(schemeName(), 1, 0, 1, 1);
  }

  /** The parts that a sender may use. */
  static Set<LinkScheme> partsOf(SchemeSpec spec) {
    List<LinkScheme> named = spec.schemes(LinkScheme.class);
    return PARTS.stream()
        .filter(
            part ->
                named.contains(part) || (named.contains(AUTO) && spec.get(part.asOption()) == 1))
        .collect(Collectors.toUnmodifiableSet());
  }
}
