package io.mendcast.server.protect;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.resilience.SchemeSpec;
import java.util.Set;

/**
 * What a sender may do for its packets.
 *
 * @param wireRate the most bits a second, or 0 at a fixed QP
 * @param feedback whether it listens to the receiver
 * @param periodicKeys whether the encoder sends keyframes by itself
 */
public record Protection(
    Set<LinkScheme> parts, long wireRate, boolean feedback, boolean periodicKeys) {
  public static final Protection NONE = new Protection(Set.of(), 0, false, true);

  public static Protection of(SchemeSpec scheme, EncoderSettings coding, boolean feedback) {
    if (!feedback && scheme.linkParts().equals(Set.of(LinkScheme.NACK))) {
      throw new IllegalArgumentException(
          "nack needs feedback; leave out --no-feedback, or choose fec");
    }
    return new Protection(
        scheme.linkParts(),
        coding.bitrate(),
        feedback && !scheme.linkParts().isEmpty(),
        coding.gop() > 0);
  }

  public boolean isOn() {
    return !parts.isEmpty();
  }

  public boolean repairsLoss() {
    return resends() || parts.contains(LinkScheme.FEC);
  }

  public boolean resends() {
    return feedback && parts.contains(LinkScheme.NACK);
  }
}
