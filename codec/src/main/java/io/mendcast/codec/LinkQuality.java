package io.mendcast.codec;

/**
 * What a link is thought to do to packets.
 *
 * @param loss the share of packets lost
 * @param burst the mean length of a run of lost packets
 * @param bitErrorRate the share of bits flipped
 */
public record LinkQuality(double loss, double burst, double bitErrorRate) {
  public static final LinkQuality CLEAN = new LinkQuality(0, 1, 0);
}
