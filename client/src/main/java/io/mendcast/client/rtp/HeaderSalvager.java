package io.mendcast.client.rtp;

import io.mendcast.proto.rtp.RtpPacket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Recognizes the datagrams of one stream though bits of their headers have flipped, and resets the
 * fields that do not change from packet to packet.
 */
public final class HeaderSalvager {
  /** A stranger's SSRC comes this close to ours once in 100,000 streams. */
  private static final int MAX_SSRC_FLIPS = 4;

  private static final int MAX_TYPE_FLIPS = 2;
  private static final int STRANGER_REPEATS = 3;

  /** A packet of the stream, and whether its header had flipped bits. */
  public record Salvaged(RtpPacket packet, boolean wasHit) {}

  private final int ssrc;
  private final int payloadType;
  private final boolean plainLayout;
  private final OctetHistogram layouts = new OctetHistogram(RtpPacket.PLAIN_LAYOUT);
  private final OctetHistogram types;
  private int otherSsrc;
  private int otherSsrcRepeats;
  private boolean flipsSeen;

  /** {@code plainLayout} if the sender is known to use no CSRC list or padding. */
  public HeaderSalvager(
      int ssrc, int payloadType, boolean plainLayout, List<byte[]> datagramsSoFar) {
    this.ssrc = ssrc;
    this.payloadType = payloadType;
    this.plainLayout = plainLayout;
    types = new OctetHistogram(payloadType);
    flipsSeen =
        datagramsSoFar.stream()
            .map(datagram -> ssrcFlips(datagram, 8))
            .anyMatch(flips -> flips > 0 && flips <= MAX_SSRC_FLIPS);
  }

  /** Whether the link has been caught flipping bits. Until then, odd headers are believed. */
  public boolean flipsSeen() {
    return flipsSeen;
  }

  /** Goes by where the SSRC stands, since the octet that RFC 5761 goes by may be hit. */
  public boolean isOurRtcp(byte[] datagram) {
    return ssrcFlips(datagram, 4) <= MAX_SSRC_FLIPS && ssrcFlips(datagram, 8) > MAX_SSRC_FLIPS;
  }

  public Optional<Salvaged> salvage(byte[] datagram) {
    int ssrcFlips = ssrcFlips(datagram, 8);
    if (ssrcFlips > MAX_SSRC_FLIPS || (ssrcFlips > 0 && isStranger(datagram))) {
      return Optional.empty();
    }
    int type = datagram[1] & 0x7F;
    types.note(type);
    if (type != payloadType
        && (types.isCommon(type) || Integer.bitCount(type ^ payloadType) > MAX_TYPE_FLIPS)) {
      return Optional.empty();
    }
    int layout = datagram[0] & 0xFF;
    boolean hit = ssrcFlips > 0 || type != payloadType || layout >> 6 != 2;
    flipsSeen |= hit;
    layouts.note(layout);
    boolean believable = layouts.isCommon(layout) || !(flipsSeen || plainLayout);
    return RtpPacket.parse(datagram)
        .filter(packet -> believable)
        .map(packet -> new Salvaged(packet, hit))
        .or(() -> RtpPacket.parse(datagram, layouts.usual()).map(p -> new Salvaged(p, true)));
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

  /** Tells the values that a sender really puts in a header octet from those that flips make. */
  private static final class OctetHistogram {
    private static final int MEMORY = 1024;

    private final int[] counts = new int[256];
    private int total;
    private int usual;

    OctetHistogram(int expected) {
      usual = expected;
    }

    void note(int value) {
      if (++counts[value] > Math.max(1, counts[usual])) {
        usual = value;
      }
      if (++total == MEMORY) {
        Arrays.setAll(counts, each -> counts[each] / 2);
        total /= 2;
      }
    }

    int usual() {
      return usual;
    }

    /** One given flip hits far fewer than one packet in 16 on any link that can carry video. */
    boolean isCommon(int value) {
      return value == usual || (counts[value] >= 3 && counts[value] * 16 >= total);
    }
  }
}
