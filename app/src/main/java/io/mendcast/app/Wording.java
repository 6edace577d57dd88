package io.mendcast.app;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.video.VideoFormat;
import java.util.Locale;

/** Phrases that several commands print. */
final class Wording {
  private Wording() {}

  /** Such as "352x288 at 30 fps, 600 kbit/s". */
  static String stream(VideoFormat format, EncoderSettings settings) {
    String effort =
        settings.bitrate() > 0 ? settings.bitrate() / 1000 + " kbit/s" : "QP " + settings.qp();
    return format.size() + " at " + format.frameRate() + " fps, " + effort;
  }

  /** Formats a figure, or gives a dash for one that was not measured. */
  static String figure(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "-";
  }
}
