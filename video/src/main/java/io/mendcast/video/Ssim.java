package io.mendcast.video;

/** SSIM (Wang et al., 2004) from integer sums over 4×4 blocks; four blocks make a window. */
final class Ssim {
  /** A block's sums, side by side: of a, of b, of both squares, of the products. */
  private static final int SUMS = 4;

  private static final int WINDOW_SAMPLES = 64;
  // The paper's stabilizers, scaled to sums in the way that ffmpeg and x264 scale them.
  private static final double C1 = 0.01 * 0.01 * 255 * 255 * WINDOW_SAMPLES;
  private static final double C2 = 0.03 * 0.03 * 255 * 255 * WINDOW_SAMPLES * (WINDOW_SAMPLES - 1);

  private Ssim() {}

  static double of(Picture a, Picture b) {
    if (a.width() < 8 || a.height() < 8) {
      return of(tiledToWindow(a), tiledToWindow(b));
    }
    int columns = a.width() / 4;
    int rows = a.height() / 4;
    int[][] sums = new int[2][columns * SUMS];
    double total = 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        sumBlock(
            a.luma(),
            b.luma(),
            4 * (row * a.width() + column),
            a.width(),
            sums[row % 2],
            column * SUMS);
      }
      for (int column = 0; row > 0 && column < columns - 1; column++) {
        total += window(sums, column * SUMS);
      }
    }
    return total / ((rows - 1) * (columns - 1));
  }

  private static void sumBlock(byte[] a, byte[] b, int start, int stride, int[] sums, int at) {
    int sumA = 0;
    int sumB = 0;
    int squares = 0;
    int products = 0;
    for (int y = 0; y < 4; y++) {
      for (int x = 0; x < 4; x++) {
        int p = a[start + y * stride + x] & 255;
        int q = b[start + y * stride + x] & 255;
        sumA += p;
        sumB += q;
        squares += p * p + q * q;
        products += p * q;
      }
    }
    sums[at] = sumA;
    sums[at + 1] = sumB;
    sums[at + 2] = squares;
    sums[at + 3] = products;
  }

  private static double window(int[][] sums, int at) {
    double sumA = overFourBlocks(sums, at);
    double sumB = overFourBlocks(sums, at + 1);
    double meanSquares = sumA * sumA + sumB * sumB;
    double variances = WINDOW_SAMPLES * overFourBlocks(sums, at + 2) - meanSquares;
    double covariance = WINDOW_SAMPLES * overFourBlocks(sums, at + 3) - sumA * sumB;
    return (2 * sumA * sumB + C1) * (2 * covariance + C2) / ((meanSquares + C1) * (variances + C2));
  }

  private static double overFourBlocks(int[][] sums, int at) {
    return sums[0][at] + sums[0][at + SUMS] + sums[1][at] + sums[1][at + SUMS];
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
