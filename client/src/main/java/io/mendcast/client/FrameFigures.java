package io.mendcast.client;

import io.mendcast.video.Picture;
import org.jspecify.annotations.Nullable;

/**
 * What was measured as a frame period came on screen. Scores are NaN without a reference, and in
 * the first second.
 *
 * @param psnrYOnTime of what was on screen at the frame's deadline
 * @param source the reference's picture, if it was scored; valid during the call only
 * @param packetsReceived so far
 * @param packetsLost so far, those that were made good included
 */
public record FrameFigures(
    double psnrY,
    double ssim,
    double psnrYOnTime,
    @Nullable Picture source,
    long packetsReceived,
    long packetsLost) {
  public static final FrameFigures NONE =
      new FrameFigures(Double.NaN, Double.NaN, Double.NaN, null, 0, 0);

  FrameFigures withPackets(long received, long lost) {
    return new FrameFigures(psnrY, ssim, psnrYOnTime, source, received, lost);
  }
}
