package io.mendcast.proto.rtp;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How a codec's units travel in RTP payloads and are described in SDP. Holds no state. */
public interface PayloadFormat {
  /** RFC 6184 in non-interleaved mode. */
  PayloadFormat H264 = new H264Payload();

  /** The SDP name of H.264 that a standard decoder would show as noise. Packed as {@link #H264}. */
  String MARKED_H264 = "X-MENDCAST-H264";

  /** RFC 4629. */
  PayloadFormat H263 = new H263Payload();

  /** Finds a format by the encoding name of an SDP rtpmap line. */
  static Optional<PayloadFormat> named(String encoding) {
    return switch (encoding.toUpperCase(Locale.ROOT)) {
      case "H264", MARKED_H264 -> Optional.of(H264);
      case "H263-1998", "H263-2000" -> Optional.of(H263);
      default -> Optional.empty();
    };
  }

  /** The format that most of a stream's packets look like. */
  static PayloadFormat guess(List<RtpPacket> packets) {
    long alike =
        packets.stream()
            .map(RtpPacket::payload)
            .filter(
                payload ->
                    H263Payload.resembles(payload) && !H264Payload.opensWithStartCode(payload))
            .count();
    return 3 * alike > 2L * packets.size() ? H263 : H264;
  }

  /** The encoding name in SDP. */
  String encoding();

  /** Packs units of one picture, in order, into payloads of at most {@code maxPayloadBytes}. */
  List<byte[]> packetize(List<byte[]> units, int maxPayloadBytes);

  /** A new one, for one stream. */
  Depacketizer depacketizer();

  /** Whether a payload that {@link #packetize} made shows that its picture is a keyframe. */
  boolean showsKeyPicture(byte[] payload);

  /** The SDP fmtp parameters of a stream with these headers and this picture size. */
  Map<String, String> sdpParameters(List<byte[]> headers, int width, int height);

  /** The headers that SDP fmtp parameters carry, if any. */
  List<byte[]> headers(Map<String, String> sdpParameters);
}
