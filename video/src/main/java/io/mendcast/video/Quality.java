package io.mendcast.video;

import io.mendcast.video.kernel.QualityKernels;

/** Measures how close the luma of two pictures of one size is. */
public final class Quality {
  /** What identical pictures score, so that means stay finite. */
  public static final double MAX_PSNR_DB = 100;

  private static final QualityKernels KERNELS = QualityKernels.best();

  private Quality() {}

  /** Peak signal-to-noise ratio in dB. */
  public static double psnrY(Picture a, Picture b) {
    requireSameSize(a, b);
    long squaredError = 0;
    for (int y = 0; y < a.height(); y++) {
      squaredError += KERNELS.squaredError(a.luma(), b.luma(), y * a.width(), (y + 1) * a.width());
    }
    return Math.min(MAX_PSNR_DB, 10 * Math.log10(255.0 * 255 * a.luma().length / squaredError));
  }

  /** Structural similarity, up to 1: the mean over 8×8 windows 4 samples apart, as in ffmpeg. */
  public static double ssimY(Picture a, Picture b) {
    requireSameSize(a, b);
    return Ssim.of(a, b, KERNELS);
  }

  private static void requireSameSize(Picture a, Picture b) {
    if (!a.hasSize(b.width(), b.height())) {
      throw new IllegalArgumentException(
          "cannot compare a picture of "
              + new PictureSize(a.width(), a.height())
              + " with one of "
              + new PictureSize(b.width(), b.height()));
    }
  }
}
