package io.mendcast.codec;

import io.mendcast.video.Picture;

/**
 * A picture and what became of each of its macroblocks.
 *
 * @param extractedBits hidden recovery data that was read from this period's units
 * @param redecoded earlier pictures that were decoded again first, with data that came late
 */
public record DecodedPicture(Picture picture, DamageMap damage, int extractedBits, int redecoded) {
  public DecodedPicture(Picture picture, DamageMap damage, int extractedBits) {
    this(picture, damage, extractedBits, 0);
  }
}
