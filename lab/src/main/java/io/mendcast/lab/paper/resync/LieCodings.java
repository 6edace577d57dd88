package io.mendcast.lab.paper.resync;

import io.mendcast.lab.paper.CodedClip;
import io.mendcast.lab.report.Clip;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A clip coded by every scheme of Lie's comparison at one QP. */
record LieCodings(int qp, Map<String, CodedClip> byScheme) {
  static final int GOP = 51;
  static final String NONE = "none";
  static final String ARMP = "armp";
  static final String INTRA = "resync-i";
  static final String IP1 = "resync-ip1";
  static final String IP2 = "resync-ip2";
  static final String IP4 = "resync-ip4";
  static final String IP4E = "resync-ip4e";
  static final String PAPER_ROUNDING = IP4E + ":nearest=0";
  static final String WATERMARKED = IP4E + "+fzw";
  static final List<String> VARIANTS = List.of(INTRA, IP1, IP2, IP4, IP4E, PAPER_ROUNDING);

  static LieCodings of(Clip clip, int qp) {
    LieCodings codings = new LieCodings(qp, new LinkedHashMap<>());
    Stream.concat(Stream.of(NONE, WATERMARKED), VARIANTS.stream())
        .forEach(scheme -> codings.byScheme.put(scheme, CodedClip.of(clip, scheme, qp, GOP)));
    codings.byScheme.put(ARMP, LieTrial.armpLike(codings.get(IP4E), qp, GOP));
    return codings;
  }

  CodedClip get(String scheme) {
    return Objects.requireNonNull(byScheme.get(scheme));
  }

  double hiddenKbps(String scheme) {
    return get(scheme).hiddenBits() / get(scheme).clip().seconds() / 1000;
  }

  /** Equation 12: what embedding saves over sending the same bits beside an unmarked stream. */
  double benefitKbps(String scheme) {
    return hiddenKbps(scheme) + get(NONE).kbps() - get(scheme).kbps();
  }
}
