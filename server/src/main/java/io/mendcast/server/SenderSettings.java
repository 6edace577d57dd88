package io.mendcast.server;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;

/**
 * What a sender needs beside its encoder.
 *
 * @param maxPayloadBytes a unit up to this size travels whole; a larger one is fragmented
 * @param seed picks the SSRC, the CNAME and the first timestamp and sequence number
 * @param unixOffsetNanos added to the sender's clock, it gives the time since 1970
 */
public record SenderSettings(
    PayloadFormat payloadFormat, int maxPayloadBytes, long seed, long unixOffsetNanos) {
  /** Fits Ethernet's 1500 bytes under RTP, UDP and IPv6. */
  private static final int USUAL_PAYLOAD_BYTES = 1400;

  private static final int LARGEST_PAYLOAD_BYTES = 65_507 - RtpPacket.HEADER_BYTES;

  /** Makes room for each slice of the chosen size to be a packet of its own. */
  public static SenderSettings of(EncoderSettings coding, long seed, long unixOffsetNanos) {
    int payloadBytes =
        Math.min(LARGEST_PAYLOAD_BYTES, Math.max(USUAL_PAYLOAD_BYTES, coding.sliceBytes()));
    return new SenderSettings(PayloadFormat.H264, payloadBytes, seed, unixOffsetNanos);
  }
}
