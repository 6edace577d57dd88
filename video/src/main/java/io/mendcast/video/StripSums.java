package io.mendcast.video;

/** Sums over four rows of two pictures, a and b, with an entry for each pair of columns. */
final class StripSums {
  /** Of a in the low 16 bits, and of b in the high ones. */
  final int[] samples;

  final int[] squaredErrors;
  final int[] products;

  StripSums(int width) {
    samples = new int[width / 2];
    squaredErrors = new int[width / 2];
    products = new int[width / 2];
  }
}
