package io.mendcast.lab.peers;

import io.mendcast.lab.report.Estimate;
import io.mendcast.lab.webrtc.WebRtcCall;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Chromium's WebRTC, pinned to the rate at which its packets and retransmissions fill the wire
 * rate.
 */
record WebRtcPeer(Subject subject, Path y4m) {
  /** Only the first guess rests on it. */
  private static final double HEADER_SHARE = 0.04;

  Figure measure(Link link, Entrant entrant) throws IOException {
    double guess = subject.kbps() * (1 - HEADER_SHARE);
    WebRtcCall.Result result = call(link, entrant, guess);
    if (Math.abs(result.wireKbps() / subject.kbps() - 1) > RateSearch.TOLERANCE) {
      guess *= subject.kbps() / result.wireKbps();
      result = call(link, entrant, guess);
    }
    return new Figure(
        link,
        entrant,
        Estimate.exactly(result.psnr()),
        1,
        result.wireKbps(),
        "pinned to " + Math.round(guess) + " kbit/s");
  }

  private WebRtcCall.Result call(Link link, Entrant entrant, double kbps) throws IOException {
    return new WebRtcCall(
            y4m.toString(),
            subject.clip().frames(),
            codecOf(entrant),
            (int) Math.round(kbps),
            link.settings().loss(),
            link.settings().burst(),
            "")
        .run();
  }

  static String codecOf(Entrant entrant) {
    return entrant == Entrant.WEBRTC_AV1 ? "AV1" : "H264";
  }
}
