package io.mendcast.video.scale;

import io.mendcast.video.Picture;

/** Changes the size of pictures, for streams whose size changes while an output's cannot. */
public final class Resampling {
  private Resampling() {}

  /** Fills {@code to} from {@code from}: a copy at the same size, else the nearest samples. */
  public static void fit(Picture from, Picture to) {
    if (from.hasSize(to.width(), to.height())) {
      to.copyFrom(from);
      return;
    }
    stretch(from.luma(), from.width(), to.luma(), to.width());
    stretch(from.cb(), from.width() / 2, to.cb(), to.width() / 2);
    stretch(from.cr(), from.width() / 2, to.cr(), to.width() / 2);
  }

  private static void stretch(byte[] from, int fromWidth, byte[] to, int toWidth) {
    int fromHeight = from.length / fromWidth;
    int toHeight = to.length / toWidth;
    for (int y = 0; y < toHeight; y++) {
      int row = (2 * y + 1) * fromHeight / (2 * toHeight) * fromWidth;
      for (int x = 0; x < toWidth; x++) {
        to[y * toWidth + x] = from[row + (2 * x + 1) * fromWidth / (2 * toWidth)];
      }
    }
  }
}
