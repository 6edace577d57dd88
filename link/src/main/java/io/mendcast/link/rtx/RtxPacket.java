package io.mendcast.link.rtx;

import io.mendcast.proto.rtp.RtpPacket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * RFC 4588 with SSRC multiplexing: the next payload type and SSRC, and the original number before
 * the payload.
 */
public final class RtxPacket {
  private RtxPacket() {}

  public static RtpPacket wrap(RtpPacket original, int sequence) {
    byte[] payload =
        ByteBuffer.allocate(2 + original.payload().length)
            .putShort((short) original.sequence())
            .put(original.payload())
            .array();
    return new RtpPacket(
        original.payloadType() + 1,
        original.marker(),
        sequence,
        original.timestamp(),
        ~original.ssrc(),
        payload);
  }

  /** Returns empty unless the packet is a retransmission for this stream. */
  public static Optional<RtpPacket> unwrap(RtpPacket packet, int ssrc, int payloadType) {
    byte[] payload = packet.payload();
    return packet.ssrc() != ~ssrc || packet.payloadType() != payloadType + 1 || payload.length < 2
        ? Optional.empty()
        : Optional.of(
            new RtpPacket(
                payloadType,
                packet.marker(),
                ByteBuffer.wrap(payload).getShort(),
                packet.timestamp(),
                ssrc,
                Arrays.copyOfRange(payload, 2, payload.length)));
  }
}
