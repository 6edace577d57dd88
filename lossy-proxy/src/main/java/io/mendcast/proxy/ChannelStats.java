package io.mendcast.proxy;

/**
 * What a channel has done so far, in datagrams unless the name says otherwise.
 *
 * @param lost dropped because loss was asked for
 * @param overflowed dropped by the rate cap's queue, or by the bound on bytes in flight
 * @param corrupted left with at least one flipped bit
 * @param reordered overtaken by a later one
 * @param deliveredBytes UDP payload bytes
 */
public record ChannelStats(
    long offered,
    long lost,
    long overflowed,
    long corrupted,
    long flippedBits,
    long reordered,
    long duplicated,
    long delivered,
    long deliveredBytes) {
  /** The share of datagrams that were lost or overflowed. */
  public double droppedShare() {
    return offered == 0 ? 0 : (double) (lost + overflowed) / offered;
  }
}
