package io.mendcast.app.cli;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.VideoFormat;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Optional;

/** Phrases that several commands print. */
public final class Messages {
  private Messages() {}

  /** Such as "352x288 at 30 fps, 600 kbit/s". */
  public static String stream(VideoFormat format, EncoderSettings settings) {
    String effort =
        settings.bitrate() > 0 ? settings.bitrate() / 1000 + " kbit/s" : "QP " + settings.qp();
    return format.size()
        + " at "
        + format.frameRate()
        + " fps, "
        + effort
        + (settings.profile() == Profile.HIGH ? ", High profile" : "");
  }

  /** What the codec cannot say of how the video is to be shown. */
  public static Optional<String> lostDisplay(VideoFormat format, Codec codec) {
    DisplayInfo display = format.display();
    return Optional.of(
            "H.263 does not carry this video's sample aspect ratio, range or colour matrix; choose --codec h264 to keep them")
        .filter(
            notice ->
                codec == Codec.H263
                    && (Math.abs(display.sampleAspect() - 1) > 0.1
                        || display.fullRange()
                        || display.statesColour()));
  }

  public static String notStandard(SchemeSpec scheme, String cure) {
    return "a standard decoder shows %s as noise; %s, or choose --scheme echo or rdh-rs"
        .formatted(scheme.name(), cure);
  }

  /** Formats a figure, or gives a dash for one that was not measured. */
  public static String figure(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }

  public static void printCount(PrintWriter out, String name, long count) {
    out.println(String.format(Locale.ROOT, "%-36s %9d", name, count));
  }
}
