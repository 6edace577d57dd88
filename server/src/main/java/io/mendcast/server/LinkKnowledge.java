package io.mendcast.server;

import io.mendcast.codec.LinkQuality;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;

/**
 * What the two ends may know of the link, and of what it does to the picture.
 *
 * @param expected what the user says of it
 * @param feedback whether the receiver's reports and requests may steer the sender
 * @param signatures whether the sender sends what a receiver needs to estimate its PSNR
 * @param maxDatagramBytes the most that a UDP datagram may hold
 */
public record LinkKnowledge(
    Optional<LinkQuality> expected, boolean feedback, boolean signatures, int maxDatagramBytes) {
  /** Every IPv6 path carries this, and so do the usual tunnels. */
  public static final int USUAL_MTU = 1280;

  public static final LinkKnowledge FEEDBACK = new LinkKnowledge(Optional.empty(), true);

  /** With the usual MTU, under IPv4. */
  public LinkKnowledge(Optional<LinkQuality> expected, boolean feedback, boolean signatures) {
    this(expected, feedback, signatures, USUAL_MTU - RtpPacket.IP_UDP_BYTES);
  }

  public LinkKnowledge(Optional<LinkQuality> expected, boolean feedback) {
    this(expected, feedback, false);
  }

  public LinkKnowledge expecting(Optional<LinkQuality> link) {
    return new LinkKnowledge(link, feedback, signatures, maxDatagramBytes);
  }

  /** With room left in each datagram for so many bytes. */
  public LinkKnowledge reserving(int bytes) {
    return new LinkKnowledge(expected, feedback, signatures, maxDatagramBytes - bytes);
  }
}
