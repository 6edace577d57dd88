package io.mendcast.proxy;

import io.mendcast.proto.rtp.RtpPacket;

/**
 * What a channel has done so far, in datagrams unless the name says otherwise.
 *
 * @param lost dropped because loss was asked for
 * @param overflowed dropped by the rate cap's queue
 * @param shed dropped unasked, by the bound on bytes in flight
 * @param corrupted left with at least one flipped bit
 * @param reordered overtaken by a later one
 * @param deliveredBytes UDP payload bytes
 */
public record ChannelStats(
    long offered,
    long lost,
    long overflowed,
    long shed,
    long corrupted,
    long flippedBits,
    long reordered,
    long duplicated,
    long delivered,
    long deliveredBytes) {
  /** The bytes delivered, with their IP and UDP headers. */
  public long wireBytes() {
    return deliveredBytes + delivered * RtpPacket.IP_UDP_BYTES;
  }
}
