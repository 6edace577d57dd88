package io.mendcast.lab.peers;

import io.mendcast.lab.report.Clip;
import io.mendcast.video.SourceSpec;

/** A clip, and the wire rate that everybody gets for it. */
public record Subject(Clip clip, SourceSpec input, long bitrate) {
  public Subject {
    if (clip.seconds() <= 1) {
      throw new IllegalArgumentException(
          clip.name() + " is too short: the first second is not scored");
    }
  }

  /** 200 kbit/s up to 176x144, and above it 600 kbit/s for each 352x288 samples. */
  public static long usualBitrate(Clip clip) {
    long samples = (long) clip.format().width() * clip.format().height();
    return Math.max(200_000, 600_000 * samples / (352 * 288));
  }

  double kbps() {
    return bitrate / 1e3;
  }

  String title() {
    return clip.name() + " at " + Math.round(kbps()) + " kbit/s";
  }
}
