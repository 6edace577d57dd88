package io.mendcast.proto.sdp;

import io.mendcast.proto.rtp.RtpPacket;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The SDP file of one RTP video stream.
 *
 * @param address where the stream is sent, in numeric form
 * @param encoding the payload format's name, such as {@code H264}
 * @param parameters those of the fmtp line, with names in lower case
 * @param frameRate frames a second, or 0 if not stated
 */
public record SessionDescription(
    String address,
    int port,
    int payloadType,
    String encoding,
    Map<String, String> parameters,
    double frameRate) {

  /** Reads the first video stream, or returns empty if the text describes none. */
  public static Optional<SessionDescription> parse(String text) {
    return SdpParser.parse(text);
  }

  public SessionDescription withAddress(String host, int newPort) {
    return new SessionDescription(host, newPort, payloadType, encoding, parameters, frameRate);
  }

  public String toText() {
    String host = (address.contains(":") ? "IN IP6 " : "IN IP4 ") + address;
    List<String> lines = new ArrayList<>();
    Collections.addAll(lines, "v=0", "o=- 0 0 " + host, "s=Mendcast", "c=" + host, "t=0 0");
    lines.add("m=video " + port + " RTP/AVP " + payloadType);
    lines.add("a=rtpmap:" + payloadType + " " + encoding + "/" + RtpPacket.CLOCK_RATE);
    if (!parameters.isEmpty()) {
      lines.add("a=fmtp:" + payloadType + " " + parameterText());
    }
    if (frameRate > 0) {
      BigDecimal rate = BigDecimal.valueOf(frameRate).setScale(3, RoundingMode.HALF_UP);
      lines.add("a=framerate:" + rate.stripTrailingZeros().toPlainString());
    }
    lines.add("a=rtcp-mux");
    return String.join("\r\n", lines) + "\r\n";
  }

  private String parameterText() {
    return parameters.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(";"));
  }
}
