package io.mendcast.proto.rtp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** How a codec's units travel in RTP payloads and are described in SDP. Holds no state. */
public interface PayloadFormat {
  /** RFC 6184 in non-interleaved mode. */
  PayloadFormat H264 = new H264Payload();

  /** Finds a format by the encoding name of an SDP rtpmap line. */
  static Optional<PayloadFormat> named(String encoding) {
    return Stream.of(H264).filter(each -> each.encoding().equalsIgnoreCase(encoding)).findFirst();
  }

  /** The encoding name in SDP. */
  String encoding();

  /** Packs units of one picture, in order, into payloads of at most {@code maxPayloadBytes}. */
  List<byte[]> packetize(List<byte[]> units, int maxPayloadBytes);

  /**
   * Unpacks what arrived of one picture, whatever damage it carries.
   *
   * @param packets in sequence order; a step other than 1 in their numbers stands for a loss
   */
  List<byte[]> depacketize(List<RtpPacket> packets);

  /** The SDP fmtp parameters of a stream with these headers. */
  Map<String, String> sdpParameters(List<byte[]> headers);

  /** The headers that SDP fmtp parameters carry, if any. */
  List<byte[]> headers(Map<String, String> sdpParameters);
}
