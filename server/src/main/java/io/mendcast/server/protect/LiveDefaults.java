package io.mendcast.server.protect;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.resilience.SchemeSpec;
import java.util.Set;

/** How live video is coded where the user does not say. */
public final class LiveDefaults {
  public static final String SCHEME = "auto";

  private LiveDefaults() {}

  /**
   * Where lost packets come back, H.264 needs no periodic keyframes or constrained intra
   * prediction.
   */
  public static EncoderSettings coding(Codec codec, SchemeSpec scheme) {
    EncoderSettings settings = EncoderSettings.DEFAULT.withCodec(codec);
    Set<LinkScheme> parts = scheme.linkParts();
    return codec == Codec.H264
            && (parts.contains(LinkScheme.FEC) || parts.contains(LinkScheme.NACK))
        ? settings.withGop(0).withConstrainedIntra(false)
        : settings;
  }

  /**
   * Whether a Mendcast receiver's reports can bring the stream to High profile. Only the link's
   * schemes take reports.
   */
  public static boolean negotiatesProfile(Codec codec, SchemeSpec scheme, boolean feedback) {
    return codec == Codec.H264
        && feedback
        && !scheme.linkParts().isEmpty()
        && scheme.allowsHighProfile();
  }
}
