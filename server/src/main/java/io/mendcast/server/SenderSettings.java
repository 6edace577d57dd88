package io.mendcast.server;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;

/**
 * What a sender needs beside its encoder.
 *
 * @param maxPayloadBytes a unit up to this size travels whole; a larger one is fragmented
 * @param seed picks the SSRC, the CNAME and the first timestamp and sequence number
 * @param unixOffsetNanos added to the sender's clock, it gives the time since 1970
 * @param expected what the encoder is told of the link before the first picture
 */
public record SenderSettings(
    PayloadFormat payloadFormat,
    int maxPayloadBytes,
    long seed,
    long unixOffsetNanos,
    Optional<LinkQuality> expected) {
  /** Fits Ethernet's 1500 bytes under RTP, UDP and IPv6. */
  private static final int USUAL_PAYLOAD_BYTES = 1400;

  private static final int LARGEST_PAYLOAD_BYTES = 65_507 - RtpPacket.HEADER_BYTES;

  /** Makes room for each slice of the chosen size to be a packet of its own. */
  public static SenderSettings of(EncoderSettings coding, long seed, long unixOffsetNanos) {
    int payloadBytes =
        Math.min(LARGEST_PAYLOAD_BYTES, Math.max(USUAL_PAYLOAD_BYTES, coding.sliceBytes()));
    PayloadFormat format = coding.codec() == Codec.H263 ? PayloadFormat.H263 : PayloadFormat.H264;
    return new SenderSettings(format, payloadBytes, seed, unixOffsetNanos, Optional.empty());
  }

  public SenderSettings expecting(Optional<LinkQuality> link) {
    return new SenderSettings(payloadFormat, maxPayloadBytes, seed, unixOffsetNanos, link);
  }
}
