package io.mendcast.video.kernel;

/** Sums over four rows of two pictures, a and b, with an entry for each pair of columns. */
public final class StripSums {
  /** Of a in the low 16 bits, and of b in the high ones. */
  public final int[] samples;

  public final int[] squaredErrors;
  public final int[] products;

  public StripSums(int width) {
    samples = new int[width / 2];
    squaredErrors = new int[width / 2];
    products = new int[width / 2];
  }
}
