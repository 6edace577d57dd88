package io.mendcast.api;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Profile;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.protect.LiveDefaults;
import io.mendcast.video.VideoFormat;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How video is coded and protected. What is not set has the defaults of the command line: H.264, a
 * bit rate by the picture's size, and the scheme {@code auto} when sending or {@code none} in a
 * file.
 */
public final class Coding {
  private @Nullable SchemeSpec scheme;
  private long bitrate;
  private @Nullable LinkQuality expected;
  private boolean feedback = true;
  private UnaryOperator<EncoderSettings> tuning = UnaryOperator.identity();

  private Coding() {}

  public static Coding defaults() {
    return new Coding();
  }

  /** As {@code --scheme} takes it, such as {@code echo} or {@code rdh-rs:offset=6}. */
  public Coding scheme(String name) {
    scheme = SchemeSpec.parse(name);
    return this;
  }

  /** In bits a second. When sending, that is on the wire, with all protection. */
  public Coding bitrate(long bitsPerSecond) {
    if (bitsPerSecond <= 0) {
      throw new IllegalArgumentException("the bit rate must be above 0");
    }
    bitrate = bitsPerSecond;
    return this;
  }

  /**
   * The share of packets that the link is thought to lose, and their mean run; 1 for independent
   * loss.
   */
  public Coding expectLoss(double share, double burst) {
    if (!(share >= 0 && share < 1 && burst >= 1)) {
      throw new IllegalArgumentException(
          "the loss must be from 0 to below 1, and the burst 1 or more");
    }
    expected = new LinkQuality(share, burst, 0);
    return this;
  }

  /** Lets no report or request steer the sender. */
  public Coding oneWay() {
    feedback = false;
    return this;
  }

  /** Changes anything else, as in {@code tune(settings -> settings.withGop(30))}. */
  public Coding tune(UnaryOperator<EncoderSettings> change) {
    UnaryOperator<EncoderSettings> before = tuning;
    tuning = settings -> change.apply(before.apply(settings));
    return this;
  }

  SchemeSpec liveScheme() {
    return scheme != null ? scheme : SchemeSpec.parse(LiveDefaults.SCHEME);
  }

  SchemeSpec fileScheme() {
    return scheme != null ? scheme : SchemeSpec.NONE;
  }

  LinkKnowledge knowledge() {
    return new LinkKnowledge(Optional.ofNullable(expected), feedback);
  }

  /** {@code whereReportsCome} is the profile for a scheme that hears what its receiver decodes. */
  EncoderSettings live(VideoFormat format, Profile whereReportsCome) {
    SchemeSpec spec = liveScheme();
    Codec codec = spec.codec().orElse(Codec.H264);
    return tuning.apply(
        LiveDefaults.coding(codec, spec)
            .withBitrate(bitrate(format))
            .withEffort(LiveDefaults.preset(format, codec, spec), 1)
            .withProfile(
                LiveDefaults.negotiatesProfile(codec, spec, feedback)
                    ? whereReportsCome
                    : Profile.BASELINE));
  }

  EncoderSettings file(VideoFormat format) {
    return tuning.apply(
        EncoderSettings.DEFAULT
            .withCodec(fileScheme().codec().orElse(Codec.H264))
            .withBitrate(bitrate(format))
            .withConstrainedIntra(false));
  }

  private long bitrate(VideoFormat format) {
    return bitrate > 0 ? bitrate : LiveDefaults.bitrate(format);
  }
}
