package io.mendcast.lab.paper;

import io.mendcast.video.Picture;
import io.mendcast.video.Quality;

/** The papers' measures of quality. */
public final class Scoring {
  private Scoring() {}

  /** Lie's equation 11: luma counts four times, and each chroma plane once. */
  public static double yuvPsnr(Picture source, Picture shown) {
    return (4 * Quality.psnrY(source, shown)
            + psnr(source.cb(), shown.cb())
            + psnr(source.cr(), shown.cr()))
        / 6;
  }

  private static double psnr(byte[] a, byte[] b) {
    long squaredError = 0;
    for (int i = 0; i < a.length; i++) {
      int difference = (a[i] & 255) - (b[i] & 255);
      squaredError += (long) difference * difference;
    }
    return Math.min(Quality.MAX_PSNR_DB, 10 * Math.log10(255.0 * 255 * a.length / squaredError));
  }
}
