package io.mendcast.app.options;

import io.mendcast.app.cli.Converters;
import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.protect.LiveDefaults;
import io.mendcast.video.VideoFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that shape the coded stream. */
public final class CodingOptions {

  private static final int SAMPLES_FOR_A_THREAD = 640 * 480;
  private static final int MOST_USUAL_THREADS = 4;
  private static final int LEAST_MTU = 400;
  private static final int LARGEST_MTU = 65_535;
  private static final int IPV6_EXTRA_BYTES = 20;

  private final boolean live;

  @Option(
      names = "--codec",
      paramLabel = "h264|h263",
      description = "The video codec (default: the scheme's, or h264).")
  private @Nullable Codec codec;

  @Option(
      names = "--profile",
      paramLabel = "baseline|high",
      description =
          "The H.264 profile. High gives a better picture, and old players may not decode it (default: high where a Mendcast receiver reports back, else baseline).")
  private @Nullable ProfileChoice profile;

  @Option(
      names = "--scheme",
      paramLabel = "NAME",
      completionCandidates = SchemeList.class,
      description =
          "The protection: ${COMPLETION-CANDIDATES}. Options follow as in rdh-rs:offset=6, and + joins schemes (default: auto, but none for encode).")
  private @Nullable String scheme;

  @Option(
      names = "--bitrate",
      paramLabel = "RATE",
      converter = Converters.Bitrate.class,
      description =
          "Bits a second, such as 600k or 1.5M (default: by size and frame rate, 600k for 352x288 at 30).")
  private @Nullable Long bitrate;

  @Option(
      names = "--qp",
      paramLabel = "N",
      description = "A fixed quantizer, 0 to 51 (h263: 1 to 31), instead of a bit rate.")
  private @Nullable Integer qp;

  @Option(
      names = "--gop",
      paramLabel = "N",
      description =
          "Pictures from one keyframe to the next; 0 for only the first (default: 60; auto sends them as needed).")
  private @Nullable Integer gop;

  @Option(
      names = "--slice-bytes",
      paramLabel = "N",
      description = "The most bytes in a slice; 0 for no bound (default: 1200; auto chooses).")
  private @Nullable Integer sliceBytes;

  @Option(
      names = "--slice-rows",
      paramLabel = "N",
      description = "Macroblock rows in a slice, instead of a bound in bytes.")
  private @Nullable Integer sliceRows;

  @Option(
      names = "--constrained-intra",
      negatable = true,
      description =
          "Keep damage from spreading into intra macroblocks (default: on, but off for encode and auto).")
  private @Nullable Boolean constrainedIntra;

  @Option(
      names = "--preset",
      paramLabel = "fast|balanced|best",
      description =
          "Speed against compression (default: balanced, but best for auto up to 352x288 at 30).")
  private @Nullable Preset preset;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Encoder threads (default: 1, but in send up to 4 by size and cores).")
  private @Nullable Integer threads;

  @Option(
      names = "--expect",
      paramLabel = "LINK",
      converter = LinkConverter.class,
      description =
          "The link to protect against: any of loss=10%%,burst=4,ber=1e-4. auto plans for it until reports come, and resync picks its variant by it.")
  private @Nullable LinkQuality expected;

  @Option(
      names = "--no-feedback",
      description = "Treat the link as one-way: no report or request steers the sender.")
  private boolean noFeedback;

  @Option(
      names = "--signatures",
      negatable = true,
      description =
          "Spend 2%% of the rate so that a receiver with no reference can estimate its PSNR (default: on for send alone).")
  private @Nullable Boolean signatures;

  @Option(
      names = "--mtu",
      paramLabel = "BYTES",
      description =
          "The largest IP packet, with all headers and protection (default: ${DEFAULT-VALUE}).")
  private int mtu = LinkKnowledge.USUAL_MTU;

  /** With the defaults for a stream that may be damaged. */
  CodingOptions() {
    this(true);
  }

  private CodingOptions(boolean live) {
    this.live = live;
  }

  /** With the defaults for a file, which spend nothing on protection. */
  public static CodingOptions forFile() {
    return new CodingOptions(false);
  }

  public String scheme() {
    return scheme != null ? scheme : live ? LiveDefaults.SCHEME : "none";
  }

  public Optional<LinkQuality> expected() {
    return Optional.ofNullable(expected);
  }

  public LinkKnowledge knowledge() {
    return knowledge(false, true, false);
  }

  /**
   * {@code unscored} if the receiver may well have no reference. Only {@code oneViewer} can steer
   * the sender.
   */
  public LinkKnowledge knowledge(boolean unscored, boolean oneViewer, boolean ipv6) {
    if (mtu < LEAST_MTU || mtu > LARGEST_MTU) {
      throw new IllegalArgumentException("--mtu must be " + LEAST_MTU + " to " + LARGEST_MTU);
    }
    return new LinkKnowledge(
        expected(),
        !noFeedback && oneViewer,
        Objects.requireNonNullElse(signatures, unscored),
        mtu - RtpPacket.IP_UDP_BYTES - (ipv6 ? IPV6_EXTRA_BYTES : 0));
  }

  public Codec codec() {
    return codec != null ? codec : SchemeSpec.parse(scheme()).codec().orElse(Codec.H264);
  }

  public Optional<Codec> namedCodec() {
    return Optional.ofNullable(codec);
  }

  public boolean namesScheme() {
    return scheme != null;
  }

  public Optional<Long> namedBitrate() {
    return Optional.ofNullable(bitrate);
  }

  public boolean namesRate() {
    return bitrate != null || qp != null;
  }

  /**
   * For a receiver that has yet to say what it decodes, or that cannot, without {@code feedback}.
   */
  public EncoderSettings negotiatedSettings(VideoFormat format, boolean feedback) {
    EncoderSettings settings = settings(format);
    return profile == null && settings.profile() == Profile.HIGH
        ? settings.withProfile(feedback ? Profile.NEGOTIATED : Profile.BASELINE)
        : settings;
  }

  /** For a file, or for the program's own receiver, which is known to decode High profile. */
  public EncoderSettings settings(VideoFormat format) {
    return settings(format, codec(), SchemeSpec.parse(scheme()));
  }

  public EncoderSettings settings(VideoFormat format, Codec chosen, SchemeSpec spec) {
    EncoderSettings usual = LiveDefaults.coding(chosen, spec);

    requireAtMostOne(bitrate, qp, "--bitrate or --qp");
    requireAtMostOne(sliceBytes, sliceRows, "--slice-bytes or --slice-rows");
    EncoderSettings settings =
        usual
            .withGop(Objects.requireNonNullElse(gop, usual.gop()))
            .withSlices(
                Objects.requireNonNullElse(sliceBytes, sliceRows == null ? usual.sliceBytes() : 0),
                Objects.requireNonNullElse(sliceRows, 0))
            .withConstrainedIntra(
                Objects.requireNonNullElse(constrainedIntra, live && usual.constrainedIntra()))
            .withEffort(
                Objects.requireNonNullElse(preset, LiveDefaults.preset(format, chosen, spec)),
                Objects.requireNonNullElse(threads, EncoderSettings.DEFAULT.threads()))
            .withProfile(profileFor(chosen, spec));
    return qp != null
        ? settings.withQp(qp)
        : settings.withBitrate(Objects.requireNonNullElse(bitrate, LiveDefaults.bitrate(format)));
  }

  /**
   * For an encoder that must keep up with a live source. The number of threads changes the bits, so
   * others keep to one.
   */
  public EncoderSettings inRealTime(EncoderSettings settings, VideoFormat format) {
    int needed = (int) Math.ceil((double) format.width() * format.height() / SAMPLES_FOR_A_THREAD);
    return settings.withEffort(
        settings.preset(),
        Objects.requireNonNullElse(
            threads,
            Math.min(
                needed,
                Math.min(
                    MOST_USUAL_THREADS,
                    Math.max(1, Runtime.getRuntime().availableProcessors() / 2)))));
  }

  /** For one of several encoders that run side by side, which leave no processor idle. */
  public EncoderSettings sharingCores(EncoderSettings settings) {
    return settings.withEffort(
        Objects.requireNonNullElse(preset, EncoderSettings.DEFAULT.preset()), settings.threads());
  }

  private Profile profileFor(Codec chosen, SchemeSpec spec) {
    if (profile != null) {
      return profile.profile();
    }
    return LiveDefaults.negotiatesProfile(chosen, spec, live && !noFeedback)
        ? Profile.HIGH
        : Profile.BASELINE;
  }

  private static void requireAtMostOne(@Nullable Number one, @Nullable Number other, String flags) {
    if (one != null && other != null) {
      throw new IllegalArgumentException("give " + flags + ", not both");
    }
  }

  /** The registry's schemes, in groups by what they need. */
  static final class SchemeList implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      Map<String, List<String>> groups =
          SchemeSpec.names().stream()
              .collect(
                  Collectors.groupingBy(
                      SchemeList::condition, LinkedHashMap::new, Collectors.toList()));
      return groups.entrySet().stream()
          .map(group -> String.join(", ", group.getValue()) + " (" + group.getKey() + ")")
          .iterator();
    }

    private static String condition(String name) {
      SchemeSpec spec = SchemeSpec.parse(name);
      return spec.codec().map(Codec::toString).orElse("any codec")
          + (spec.isStandard() ? "" : ", not for standard decoders");
    }
  }
}
