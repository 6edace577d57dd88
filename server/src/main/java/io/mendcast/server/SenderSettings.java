package io.mendcast.server;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.protect.Protection;
import java.util.Optional;

/**
 * What a sender needs beside its encoder.
 *
 * @param maxPayloadBytes a unit up to this size travels whole; a larger one is fragmented
 * @param seed picks the SSRC, the CNAME and the first timestamp and sequence number
 * @param unixOffsetNanos added to the sender's clock, it gives the time since 1970
 */
public record SenderSettings(
    PayloadFormat payloadFormat,
    int maxPayloadBytes,
    long seed,
    long unixOffsetNanos,
    Optional<LinkQuality> expected,
    Protection protection,
    boolean signatures) {
  /** Fits Ethernet's 1500 bytes under RTP, UDP and IPv6. */
  private static final int USUAL_PAYLOAD_BYTES = 1400;

  /** Leaves room for a retransmission's header and the longest ECC. */
  private static final int LARGEST_PAYLOAD_BYTES = 65_000;

  /** For a stream whose packets are not protected. */
  public static SenderSettings of(EncoderSettings coding, long seed, long unixOffsetNanos) {
    return of(coding, SchemeSpec.NONE, LinkKnowledge.FEEDBACK, seed, unixOffsetNanos);
  }

  /** Makes room for each slice of the chosen size to be a packet of its own. */
  public static SenderSettings of(
      EncoderSettings coding,
      SchemeSpec scheme,
      LinkKnowledge link,
      long seed,
      long unixOffsetNanos) {
    int payloadBytes =
        Math.min(LARGEST_PAYLOAD_BYTES, Math.max(USUAL_PAYLOAD_BYTES, coding.sliceBytes()));
    PayloadFormat format = coding.codec() == Codec.H263 ? PayloadFormat.H263 : PayloadFormat.H264;
    return new SenderSettings(
        format,
        payloadBytes,
        seed,
        unixOffsetNanos,
        link.expected(),
        Protection.of(scheme, coding, link.feedback()),
        link.signatures());
  }
}
