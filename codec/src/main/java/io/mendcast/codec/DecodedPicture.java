package io.mendcast.codec;

import io.mendcast.video.Picture;

/**
 * A picture and what became of each of its macroblocks.
 *
 * @param extractedBits hidden recovery data that was read from this period's units
 */
public record DecodedPicture(Picture picture, DamageMap damage, int extractedBits) {}
