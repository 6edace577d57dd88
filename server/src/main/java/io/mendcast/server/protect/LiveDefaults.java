package io.mendcast.server.protect;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.VideoFormat;
import java.util.Set;

/** How live video is coded where the user does not say. */
public final class LiveDefaults {
  public static final String SCHEME = "auto";

  /** The link says how large a slice may be, so this is no more than an outer bound. */
  private static final int LINK_SLICE_BYTES = 10_000;

  /** Luma samples a second: 352x288 at 30. */
  private static final int MOST_SAMPLES_AT_BEST = 3_100_000;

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
        ? settings.withGop(0).withSlices(LINK_SLICE_BYTES, 0).withConstrainedIntra(false)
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

  /** A small picture leaves the processor idle, and the link's schemes put that time to use. */
  public static Preset preset(VideoFormat format, Codec codec, SchemeSpec scheme) {
    double samples = (double) format.width() * format.height() * format.frameRate().perSecond();
    return codec == Codec.H264 && !scheme.linkParts().isEmpty() && samples <= MOST_SAMPLES_AT_BEST
        ? Preset.BEST
        : EncoderSettings.DEFAULT.preset();
  }

  /** Larger and faster video is more alike from sample to sample, so the rate grows more slowly. */
  public static long bitrate(VideoFormat format) {
    double load =
        (double) format.width()
            * format.height()
            * format.frameRate().perSecond()
            / (352 * 288 * 30);
    return 10_000 * Math.max(5, Math.round(60 * Math.pow(load, 0.65)));
  }
}
