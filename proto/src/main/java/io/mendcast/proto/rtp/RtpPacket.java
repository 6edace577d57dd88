package io.mendcast.proto.rtp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * An RTP packet (RFC 3550, 5.1) without its CSRC list, header extension and padding.
 *
 * @param sequence only the low 16 bits are kept
 */
@SuppressWarnings("ArrayRecordComponent") // Payloads are handed on, not copied or compared.
public record RtpPacket(
    int payloadType, boolean marker, int sequence, int timestamp, int ssrc, byte[] payload) {

  public static final int HEADER_BYTES = 12;

  /** Ticks a second of every video timestamp. */
  public static final int CLOCK_RATE = 90_000;

  /** What IPv4 and UDP add to each datagram; it counts towards the wire rate. */
  public static final int IP_UDP_BYTES = 28;

  /** The first octet of a version 2 packet with no padding, extension or CSRC list. */
  public static final int PLAIN_LAYOUT = 0x80;

  private static final int PADDING = 0x20;
  private static final int EXTENSION = 0x10;

  public RtpPacket {
    sequence &= 0xFFFF;
  }

  /** Returns empty if the datagram is not a well-formed RTP packet. */
  public static Optional<RtpPacket> parse(byte[] datagram) {
    return datagram.length == 0 ? Optional.empty() : parse(datagram, datagram[0] & 0xFF);
  }

  /** Parses as if the first octet (version, P, X and CC) were {@code layout}. */
  public static Optional<RtpPacket> parse(byte[] datagram, int layout) {
    if (datagram.length < HEADER_BYTES || layout >> 6 != 2) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(datagram);
    int start = payloadStart(in, layout);
    boolean padded = (layout & PADDING) != 0;
    int end = datagram.length - (padded ? datagram[datagram.length - 1] & 0xFF : 0);
    if (start > end || (padded && end == datagram.length)) {
      return Optional.empty();
    }
    byte[] payload = Arrays.copyOfRange(datagram, start, end);
    return Optional.of(
        new RtpPacket(
            in.get(1) & 0x7F, in.get(1) < 0, in.getShort(2), in.getInt(4), in.getInt(8), payload));
  }

  private static int payloadStart(ByteBuffer in, int layout) {
    int start = HEADER_BYTES + 4 * (layout & 0x0F);
    if ((layout & EXTENSION) == 0) {
      return start;
    }
    return start + 4 > in.limit() ? Integer.MAX_VALUE : start + 4 + 4 * in.getChar(start + 2);
  }

  public RtpPacket withSequence(int newSequence) {
    return new RtpPacket(payloadType, marker, newSequence, timestamp, ssrc, payload);
  }

  public byte[] toBytes() {
    return ByteBuffer.allocate(HEADER_BYTES + payload.length)
        .put((byte) PLAIN_LAYOUT)
        .put((byte) ((marker ? 0x80 : 0) | payloadType & 0x7F))
        .putShort((short) sequence)
        .putInt(timestamp)
        .putInt(ssrc)
        .put(payload)
        .array();
  }
}
