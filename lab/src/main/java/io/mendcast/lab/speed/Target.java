package io.mendcast.lab.speed;

import io.mendcast.codec.Preset;
import java.util.List;

/** A bound that one of our coders should keep beside a peer. */
record Target(String coder, Measure measure, String peer, double bound) {
  enum Measure {
    BD_RATE("BD-rate, %", "at most"),
    SPEED("speed ratio", "at least");

    final String title;
    final String sense;

    Measure(String title, String sense) {
      this.title = title;
      this.sense = sense;
    }
  }

  static final List<Target> ALL =
      List.of(
          new Target(ours(Preset.FAST), Measure.BD_RATE, X264.VERYFAST, 15),
          new Target(ours(Preset.FAST), Measure.SPEED, X264.VERYFAST, 0.8),
          new Target(ours(Preset.BALANCED), Measure.BD_RATE, X264.VERYFAST, 0),
          new Target(ours(Preset.BALANCED), Measure.SPEED, X264.VERYFAST, 0.5),
          new Target(ours(Preset.BEST), Measure.BD_RATE, X264.MEDIUM, 0),
          new Target(ClipResult.OUR_DECODER, Measure.SPEED, ClipResult.FFMPEG, 0.35));

  double figure(ClipResult result) {
    return measure == Measure.SPEED ? result.speedRatio(coder, peer) : result.bdRate(coder, peer);
  }

  String verdict(double figure) {
    if (!Double.isFinite(figure)) {
      return "not measured";
    }
    boolean met = measure == Measure.SPEED ? figure >= bound : figure <= bound;
    return met ? "met" : "MISSED";
  }

  private static String ours(Preset preset) {
    return new OurEncoder(preset).name();
  }
}
