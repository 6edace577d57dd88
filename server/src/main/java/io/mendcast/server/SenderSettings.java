package io.mendcast.server;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.protect.Protection;
import java.util.Optional;

/**
 * What a sender needs beside its encoder.
 *
 * @param maxPayloadBytes a unit up to this size travels whole; a larger one is fragmented
 * @param seed picks the SSRC, the CNAME and the first timestamp and sequence number
 * @param unixOffsetNanos added to the sender's clock, it gives the time since 1970
 * @param maxDatagramBytes the most in a datagram, with all protection
 * @param takesKeyframeRequests whether a PLI or FIR from the receiver brings a keyframe
 */
public record SenderSettings(
    PayloadFormat payloadFormat,
    int maxPayloadBytes,
    long seed,
    long unixOffsetNanos,
    Optional<LinkQuality> expected,
    Protection protection,
    boolean signatures,
    int maxDatagramBytes,
    boolean takesKeyframeRequests) {
  /** Room for a retransmission's header and the longest ECC. */
  private static final int PROTECTION_BYTES = 300;

  /** With datagrams as large as the payloads need. */
  public SenderSettings(
      PayloadFormat payloadFormat,
      int maxPayloadBytes,
      long seed,
      long unixOffsetNanos,
      Optional<LinkQuality> expected,
      Protection protection,
      boolean signatures) {
    this(
        payloadFormat,
        maxPayloadBytes,
        seed,
        unixOffsetNanos,
        expected,
        protection,
        signatures,
        maxPayloadBytes + PROTECTION_BYTES,
        protection.resends());
  }

  /** For a stream whose packets are not protected. */
  public static SenderSettings of(EncoderSettings coding, long seed, long unixOffsetNanos) {
    return of(coding, SchemeSpec.NONE, LinkKnowledge.FEEDBACK, seed, unixOffsetNanos);
  }

  public static SenderSettings of(
      EncoderSettings coding,
      SchemeSpec scheme,
      LinkKnowledge link,
      long seed,
      long unixOffsetNanos) {

    PayloadFormat format = coding.codec() == Codec.H263 ? PayloadFormat.H263 : PayloadFormat.H264;
    return new SenderSettings(
        format,
        link.maxDatagramBytes() - RtpPacket.HEADER_BYTES,
        seed,
        unixOffsetNanos,
        link.expected(),
        Protection.of(scheme, coding, link.feedback()),
        link.signatures(),
        link.maxDatagramBytes(),
        link.feedback());
  }
}
