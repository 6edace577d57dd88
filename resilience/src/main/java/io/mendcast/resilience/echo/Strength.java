package io.mendcast.resilience.echo;

import io.mendcast.codec.LinkQuality;

/**
 * How hard {@code echo} protects.
 *
 * @param repairRatio repair symbols for each symbol of a slice, or 0 to leave the stream as it is
 * @param sliceBytes the most in a slice before anything is hidden in it
 */
record Strength(double repairRatio, int sliceBytes) {
  /** What is assumed of a link that nobody has described. */
  static final LinkQuality USUAL_LINK = new LinkQuality(0.1, 1, 0);

  private static final double NEGLIGIBLE_LOSS = 0.002;
  private static final int SMALLEST_SLICE_BYTES = 270;
  private static final double SLICES_AT_TEN_PERCENT = 4.5;

  /** Repair beyond the mean loss, against its scatter, which grows as its root. */
  private static final double MARGIN = 0.75;

  /** {@code pictureBytes} is 0 at a fixed QP. */
  static Strength forLink(LinkQuality link, double pictureBytes) {
    // A flipped bit costs its slice, which is then as small as it may be.
    double loss =
        Math.min(
            0.5,
            1 - (1 - link.loss()) * Math.pow(1 - link.bitErrorRate(), 8 * SMALLEST_SLICE_BYTES));
    if (loss < NEGLIGIBLE_LOSS) {
      return new Strength(0, Integer.MAX_VALUE);
    }
    double burst = Math.max(1, link.burst());

    // The more packets a picture has, the less their losses stray from the mean before it is due.
    double slices = SLICES_AT_TEN_PERCENT * Math.sqrt(10 * loss * burst);
    int bytes =
        link.bitErrorRate() > 1e-5
            ? SMALLEST_SLICE_BYTES
            : pictureBytes == 0
                ? Integer.MAX_VALUE
                : (int) Math.max(SMALLEST_SLICE_BYTES, pictureBytes / slices);
    return new Strength((loss + MARGIN * Math.sqrt(loss * Math.sqrt(burst))) / (1 - loss), bytes);
  }
}
