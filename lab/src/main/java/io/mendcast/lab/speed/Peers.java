package io.mendcast.lab.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The other coders that are installed. */
record Peers(Optional<Tool> x264, Optional<Tool> ffmpeg) {
  static Peers find() {
    return new Peers(Tool.find("x264", "--version"), Tool.find("ffmpeg", "-version"));
  }

  /** What cannot be compared, in words for the user. */
  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (x264.isEmpty()) {
      notices.add(
          "x264 is not on the PATH or does not run, so our encoder is measured alone, and decoders are timed on its stream");
    }
    if (ffmpeg.isEmpty()) {
      notices.add("ffmpeg is not on the PATH or does not run, so our decoder is measured alone");
    }
    return notices;
  }
}
