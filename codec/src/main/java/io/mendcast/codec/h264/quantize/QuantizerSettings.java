package io.mendcast.codec.h264.quantize;

import io.mendcast.codec.h264.recon.Scaling;

/**
 * How the levels of one macroblock are chosen.
 *
 * @param lambda what a bit is worth in squared error
 * @param skipZone a macroblock is negligible if no coefficient reaches so many steps
 * @param levelSearch 0 rounds levels, 1 also drops costly last ones, 2 weighs every level
 */
public record QuantizerSettings(int qp, float lambda, float skipZone, int levelSearch) {
  /** Where chroma is quantized more finely than luma, its error counts for more. */
  QuantizerSettings forChroma(int chromaQpOffset) {
    int chromaQp = Scaling.chromaQp(qp, chromaQpOffset);
    return new QuantizerSettings(
        chromaQp, lambda * (float) Math.pow(2, (chromaQp - qp) / 3.0), skipZone, levelSearch);
  }
}
