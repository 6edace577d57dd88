package io.mendcast.proto.sdp;

import io.mendcast.proto.rtp.RtpPacket;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    double frameRate,
    Set<Feature> features) {
  /** What a sender offers beside the video. */
  public enum Feature {
    RTCP_MUX,
    /** It answers PLI and FIR. */
    KEYFRAME_REQUESTS,
    /** It answers NACKs, with the next payload type. */
    RTX
  }

  /** With RTCP on the same port, and no feedback. */
  public SessionDescription(
      String address,
      int port,
      int payloadType,
      String encoding,
      Map<String, String> parameters,
      double frameRate) {
    this(address, port, payloadType, encoding, parameters, frameRate, Set.of(Feature.RTCP_MUX));
  }

  /** Reads the first video stream, or returns empty if the text describes none. */
  public static Optional<SessionDescription> parse(String text) {
    return SdpParser.parse(text);
  }

  public SessionDescription withAddress(String host, int newPort) {
    return new SessionDescription(
        host, newPort, payloadType, encoding, parameters, frameRate, features);
  }

  public SessionDescription with(Feature feature, boolean offered) {
    Set<Feature> changed =
        Stream.of(Feature.values())
            .filter(each -> each == feature ? offered : features.contains(each))
            .collect(Collectors.toUnmodifiableSet());
    return new SessionDescription(
        address, port, payloadType, encoding, parameters, frameRate, changed);
  }

  /** The profile is RTP/AVP also with feedback, since some players know no other. */
  public String toText() {
    String family = address.contains(":") ? "IN IP6 " : "IN IP4 ";
    boolean multicast = address.matches("(?i)(22[4-9]|23\\d)\\..*|ff..:.*");
    // The origin is a unicast address, and only an IPv4 group has a TTL (RFC 8866, 5.2 and 5.7).
    String origin = !multicast ? address : address.contains(":") ? "::1" : "127.0.0.1";
    String connection = address + (multicast && !address.contains(":") ? "/1" : "");
    boolean rtx = features.contains(Feature.RTX);
    List<String> lines = new ArrayList<>();
    Collections.addAll(
        lines,
        "v=0",
        "o=- 0 0 " + family + origin,
        "s=Mendcast",
        "c=" + family + connection,
        "t=0 0");
    lines.add("m=video " + port + " RTP/AVP " + payloadType + (rtx ? " " + (payloadType + 1) : ""));
    lines.add("a=rtpmap:" + payloadType + " " + encoding + "/" + RtpPacket.CLOCK_RATE);
    if (!parameters.isEmpty()) {
      lines.add("a=fmtp:" + payloadType + " " + parameterText());
    }
    if (features.contains(Feature.KEYFRAME_REQUESTS)) {
      Collections.addAll(
          lines, "a=rtcp-fb:" + payloadType + " nack pli", "a=rtcp-fb:" + payloadType + " ccm fir");
    }
    if (rtx) {
      lines.add("a=rtcp-fb:" + payloadType + " nack");
      lines.add("a=rtpmap:" + (payloadType + 1) + " rtx/" + RtpPacket.CLOCK_RATE);
      lines.add("a=fmtp:" + (payloadType + 1) + " apt=" + payloadType);
    }
    if (frameRate > 0) {
      BigDecimal rate = BigDecimal.valueOf(frameRate).setScale(3, RoundingMode.HALF_UP);
      lines.add("a=framerate:" + rate.stripTrailingZeros().toPlainString());
    }
    if (features.contains(Feature.RTCP_MUX)) {
      lines.add("a=rtcp-mux");
    }
    return String.join("\r\n", lines) + "\r\n";
  }

  private String parameterText() {
    return parameters.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(";"));
  }
}
