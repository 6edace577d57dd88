package io.mendcast.lab.speed;

import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Map;

/**
 * What was measured on one clip, by the name of the encoder or decoder. A comparison with one that
 * did not run is NaN.
 *
 * @param kbps the bit rate at which speed was measured
 */
record ClipResult(
    String clip,
    VideoFormat format,
    int frames,
    int kbps,
    Map<String, List<RatePoint>> curves,
    Map<String, Double> framesPerSecond) {
  static final String OUR_DECODER = OurEncoder.PREFIX + "decoder";
  static final String FFMPEG = "ffmpeg decoder";

  double bdRate(String name, String peer) {
    return BdRate.percent(curve(peer), curve(name));
  }

  double speedRatio(String name, String peer) {
    return speed(name) / speed(peer);
  }

  double speed(String name) {
    return framesPerSecond.getOrDefault(name, Double.NaN);
  }

  RatePoint timedPoint(String name) {
    return curve(name).stream()
        .filter(point -> point.askedKbps() == kbps)
        .findFirst()
        .orElse(new RatePoint(kbps, Double.NaN, Double.NaN));
  }

  private List<RatePoint> curve(String name) {
    return curves.getOrDefault(name, List.of());
  }
}
