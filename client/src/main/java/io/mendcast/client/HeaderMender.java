package io.mendcast.client;

import io.mendcast.proto.rtp.RtpPacket;
import java.nio.ByteBuffer;
import java.util.Optional;

/**
 * Recognizes the datagrams of one stream though bits of their headers have flipped, and restores
 * the fields that do not change from packet to packet.
 */
final class HeaderMender {
  /** A stranger's SSRC comes this close to ours once in 100,000 streams. */
  private static final int MAX_SSRC_FLIPS = 4;

  private static final int MAX_TYPE_FLIPS = 2;
  private static final int STRANGER_REPEATS = 3;

  /** A packet of the stream, and whether its header had to be restored. */
  record Mended(RtpPacket packet, boolean restored) {}

  private final int ssrc;
  private final int payloadType;
  private final boolean plainLayout;
  private final Habits layouts = new Habits(RtpPacket.PLAIN_LAYOUT);
  private final Habits types;
  private int otherSsrc;
  private int otherSsrcRepeats;
  private boolean flipsSeen;

  HeaderMender(Source source) {
    ssrc = source.ssrc();
    payloadType = source.payloadType();
    plainLayout = source.info() != null;
    types = new Habits(payloadType);
    flipsSeen =
        source.arrivals().stream()
            .map(arrival -> ssrcFlips(arrival.datagram(), 8))
            .anyMatch(flips -> flips > 0 && flips <= MAX_SSRC_FLIPS);
  }

  /** Whether the link has been caught flipping bits. Until then, odd headers are believed. */
  boolean flipsSeen() {
    return flipsSeen;
  }

  /** Goes by where the SSRC stands, since the octet that RFC 5761 goes by may be hit. */
  boolean isOurRtcp(byte[] datagram) {
    return ssrcFlips(datagram, 4) <= MAX_SSRC_FLIPS && ssrcFlips(datagram, 8) > MAX_SSRC_FLIPS;
  }

  Optional<Mended> mend(byte[] datagram) {
    int ssrcFlips = ssrcFlips(datagram, 8);
    if (ssrcFlips > MAX_SSRC_FLIPS || (ssrcFlips > 0 && isStranger(datagram))) {
      return Optional.empty();
    }
    int type = datagram[1] & 0x7F;
    types.note(type);
    if (type != payloadType
        && (types.isHabit(type) || Integer.bitCount(type ^ payloadType) > MAX_TYPE_FLIPS)) {
      return Optional.empty();
    }
    int layout = datagram[0] & 0xFF;
    boolean hit = ssrcFlips > 0 || type != payloadType || layout >> 6 != 2;
    flipsSeen |= hit;
    layouts.note(layout);
    boolean believable = layouts.isHabit(layout) || !(flipsSeen || plainLayout);
    return RtpPacket.parse(datagram)
        .filter(packet -> believable)
        .map(packet -> new Mended(packet, hit))
        .or(() -> RtpPacket.parse(datagram, layouts.usual()).map(p -> new Mended(p, true)));
  }

  /** The same wrong SSRC again and again is another sender with a similar one. */
  private boolean isStranger(byte[] datagram) {
    int seen = ByteBuffer.wrap(datagram).getInt(8);
    otherSsrcRepeats = seen == otherSsrc ? Math.min(STRANGER_REPEATS, otherSsrcRepeats + 1) : 1;
    otherSsrc = seen;
    return otherSsrcRepeats == STRANGER_REPEATS;
  }

  private int ssrcFlips(byte[] datagram, int offset) {
    return datagram.length < offset + 4
        ? Integer.SIZE
        : Integer.bitCount(ByteBuffer.wrap(datagram).getInt(offset) ^ ssrc);
  }
}
