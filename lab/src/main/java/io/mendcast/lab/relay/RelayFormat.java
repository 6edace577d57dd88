package io.mendcast.lab.relay;

import java.util.List;
import java.util.Locale;

/** What a relay sends on. */
public enum RelayFormat {
  RTP("RTP", "-f rtp rtp://127.0.0.1:%1$d?rtcpport=%1$d"),
  MPEG_TS("MPEG-TS", "-muxdelay 0 -flush_packets 1 -f mpegts udp://127.0.0.1:%d?pkt_size=1316");

  private final String title;
  private final String options;

  RelayFormat(String title, String options) {
    this.title = title;
    this.options = options;
  }

  String title() {
    return title;
  }

  /** ffmpeg's options for this output. */
  List<String> output(int port) {
    return List.of(("-c copy " + String.format(Locale.ROOT, options, port)).split(" ", -1));
  }
}
