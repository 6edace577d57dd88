package io.mendcast.lab.peers;

/** Those that are compared. */
public enum Entrant {
  USUAL("usual", "x264, usual"),
  TUNED("tuned", "x264, tuned"),
  FEC("fec", "x264, ideal FEC"),
  SRT("srt", "x264 over SRT"),
  WEBRTC_H264("webrtc-h264", "WebRTC, H.264"),
  WEBRTC_AV1("webrtc-av1", "WebRTC, AV1"),
  ONE_WAY("one-way", "auto, one-way"),
  FEEDBACK("feedback", "auto, feedback"),
  LIMIT("limit", "x264, limit");

  private final String word;
  private final String title;

  Entrant(String word, String title) {
    this.word = word;
    this.title = title;
  }

  String title() {
    return title;
  }

  boolean isWebRtc() {
    return this == WEBRTC_H264 || this == WEBRTC_AV1;
  }

  boolean isOurs() {
    return this == ONE_WAY || this == FEEDBACK;
  }

  /** Its name on the command line. */
  @Override
  public String toString() {
    return word;
  }
}
