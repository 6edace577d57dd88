package io.mendcast.video.scene;

/**
 * Smooth value noise from 0 to 1. It repeats along x with the scenery, so that layers have no seam.
 */
final class Noise {
  private Noise() {}

  /** Sums octaves, the coarsest of which has {@code cells} cells to a unit. */
  static double fractal(double x, double y, int cells, int octaves) {
    double sum = 0;
    double weights = 0;
    for (int octave = 0; octave < octaves; octave++) {
      double weight = 1.0 / (1 << octave);
      sum += weight * smooth(x, y + octave, cells << octave);
      weights += weight;
    }
    return sum / weights;
  }

  static double smooth(double x, double y, int cells) {
    int column = (int) (x * cells);
    int row = (int) (y * cells);
    int left = column % (cells * Scenery.PERIOD);
    int right = left + 1 == cells * Scenery.PERIOD ? 0 : left + 1;
    double across = x * cells - column;
    return ease(
        ease(at(left, row), at(right, row), across),
        ease(at(left, row + 1), at(right, row + 1), across),
        y * cells - row);
  }

  /** An unrelated value for each pair of integers. */
  static double at(int column, int row) {
    int hash = column * 0x2c1b3c6d + row * 0x297a2d39 + 0x5bd1e995;
    hash = (hash ^ hash >>> 15) * 0x45d9f3b;
    hash = (hash ^ hash >>> 13) * 0x45d9f3b;
    return (hash >>> 8) * 0x1p-24;
  }

  private static double ease(double from, double to, double share) {
    return from + (to - from) * share * share * (3 - 2 * share);
  }
}
