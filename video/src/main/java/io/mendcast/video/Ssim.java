package io.mendcast.video;

import io.mendcast.video.kernel.QualityKernels;
import io.mendcast.video.kernel.StripSums;

/** SSIM (Wang et al., 2004) from integer sums over strips of 4 rows; a window spans two strips. */
public final class Ssim {
  private static final int WINDOW_SAMPLES = 64;
  // The paper's stabilizers, scaled to sums in the way that ffmpeg and x264 scale them.
  private static final double C1 = 0.01 * 0.01 * 255 * 255 * WINDOW_SAMPLES;
  private static final double C2 = 0.03 * 0.03 * 255 * 255 * WINDOW_SAMPLES * (WINDOW_SAMPLES - 1);

  private Ssim() {}

  public static double of(Picture a, Picture b, QualityKernels kernels) {
    if (a.width() < 8 || a.height() < 8) {
      return of(tiledToWindow(a), tiledToWindow(b), kernels);
    }
    int columns = a.width() / 4;
    int rows = a.height() / 4;
    StripSums[] strips = {new StripSums(a.width()), new StripSums(a.width())};
    double total = 0;
    for (int row = 0; row < rows; row++) {
      kernels.sumStrip(a.luma(), b.luma(), 4 * row * a.width(), a.width(), 0, strips[row % 2]);
      if (row > 0) {
        total = addWindows(total, strips[0], strips[1], columns);
      }
    }
    return total / ((rows - 1) * (columns - 1));
  }

  private static double addWindows(double before, StripSums one, StripSums other, int columns) {
    double total = before;
    int leftSamples = 0;
    int leftErrors = 0;
    int leftProducts = 0;
    for (int column = 0; column < columns; column++) {
      int samples = halfWindow(one.samples, other.samples, column);
      int errors = halfWindow(one.squaredErrors, other.squaredErrors, column);
      int products = halfWindow(one.products, other.products, column);
      if (column > 0) {
        total += window(leftSamples + samples, leftErrors + errors, leftProducts + products);
      }
      leftSamples = samples;
      leftErrors = errors;
      leftProducts = products;
    }
    return total;
  }

  private static int halfWindow(int[] one, int[] other, int column) {
    return one[2 * column] + one[2 * column + 1] + other[2 * column] + other[2 * column + 1];
  }

  /** No term exceeds 2 × (64 × 255)², so all fit an int. */
  private static double window(int samples, int squaredErrors, int products) {
    int sumA = samples & 0xFFFF;
    int sumB = samples >>> 16;
    int meanSquares = sumA * sumA + sumB * sumB;
    int variances = WINDOW_SAMPLES * (squaredErrors + 2 * products) - meanSquares;
    int covariance = WINDOW_SAMPLES * products - sumA * sumB;
    return (2 * sumA * sumB + C1) * (2 * covariance + C2) / ((meanSquares + C1) * (variances + C2));
  }

  /** Repeats a picture that is too small for a window until it holds one. */
  private static Picture tiledToWindow(Picture small) {
    Picture tiled = new Picture(Math.max(8, small.width()), Math.max(8, small.height()));
    for (int i = 0; i < tiled.luma().length; i++) {
      int y = i / tiled.width() % small.height();
      tiled.luma()[i] = small.luma()[y * small.width() + i % tiled.width() % small.width()];
    }
    return tiled;
  }
}
