package io.mendcast.codec.pixel;

/** Motion vectors in quarter samples, packed into an int so that arrays of them stay flat. */
public final class Vectors {
  private Vectors() {}

  public static int of(int x, int y) {
    return y << 16 | (x & 0xFFFF);
  }

  public static int x(int vector) {
    return (short) vector;
  }

  public static int y(int vector) {
    return vector >> 16;
  }

  public static int add(int a, int b) {
    return of(x(a) + x(b), y(a) + y(b));
  }

  public static int subtract(int a, int b) {
    return of(x(a) - x(b), y(a) - y(b));
  }

  /** The sum of the absolute differences of the components. */
  public static int distance(int a, int b) {
    return Math.abs(x(a) - x(b)) + Math.abs(y(a) - y(b));
  }

  public static int median(int a, int b, int c) {
    return of(middle(x(a), x(b), x(c)), middle(y(a), y(b), y(c)));
  }

  private static int middle(int a, int b, int c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }

  /** Multiplies by a fraction, rounding towards zero and keeping within what a stream can reach. */
  public static int scale(int vector, int numerator, int denominator) {
    return of(scaled(x(vector), numerator, denominator), scaled(y(vector), numerator, denominator));
  }

  private static int scaled(int component, int numerator, int denominator) {
    return Math.max(
        -Short.MAX_VALUE, Math.min(Short.MAX_VALUE, component * numerator / denominator));
  }
}
