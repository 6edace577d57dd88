package io.mendcast.client.align;

import io.mendcast.video.Picture;

/** The mean luma of each cell of a fixed grid, which coding and scaling hardly change. */
final class Thumbnail {
  private static final int COLUMNS = 32;
  private static final int ROWS = 18;
  private static final int SCALE = 16;

  private final short[] cells = new short[COLUMNS * ROWS];

  Thumbnail(Picture picture) {
    byte[] luma = picture.luma();
    int width = picture.width();
    for (int cell = 0; cell < cells.length; cell++) {
      int left = cell % COLUMNS * width / COLUMNS;
      int right = Math.max(left + 1, (cell % COLUMNS + 1) * width / COLUMNS);
      int top = cell / COLUMNS * picture.height() / ROWS;
      int bottom = Math.max(top + 1, (cell / COLUMNS + 1) * picture.height() / ROWS);
      int sum = 0;
      for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
          sum += luma[y * width + x] & 0xFF;
        }
      }
      cells[cell] = (short) (SCALE * sum / ((right - left) * (bottom - top)));
    }
  }

  /** The mean squared difference, in luma levels. */
  double distance(Thumbnail other) {
    long sum = 0;
    for (int i = 0; i < cells.length; i++) {
      long difference = (long) cells[i] - other.cells[i];
      sum += difference * difference;
    }
    return sum / (double) (SCALE * SCALE * cells.length);
  }
}
