package io.mendcast.link.math;

import java.util.stream.IntStream;

/** Arithmetic in GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1 as in RFC 8681. Addition is XOR. */
public final class Gf256 {
  private static final int[] POWERS =
      IntStream.iterate(1, x -> x << 1 ^ (x >> 7) * 0x11D).limit(255).toArray();
  private static final int[] LOGARITHMS = new int[256];
  private static final byte[][] PRODUCTS = new byte[256][256];

  static {
    for (int i = 0; i < 255; i++) {
      LOGARITHMS[POWERS[i]] = i;
      for (int j = 0; j < 255; j++) {
        PRODUCTS[POWERS[i]][POWERS[j]] = (byte) POWERS[(i + j) % 255];
      }
    }
  }

  private Gf256() {}

  /** The generator to any power. */
  public static int power(int exponent) {
    return POWERS[Math.floorMod(exponent, 255)];
  }

  public static int multiply(int a, int b) {
    return PRODUCTS[a][b] & 0xFF;
  }

  public static int inverse(int a) {
    return power(-LOGARITHMS[a]);
  }

  /** Adds a multiple of the first {@code length} bytes of {@code from} to {@code to}. */
  public static void addMultiple(byte[] to, byte[] from, int length, int factor) {
    byte[] products = PRODUCTS[factor];
    for (int i = 0; i < length; i++) {
      to[i] ^= products[from[i] & 0xFF];
    }
  }

  public static void scale(byte[] values, int factor) {
    byte[] products = PRODUCTS[factor];
    for (int i = 0; i < values.length; i++) {
      values[i] = products[values[i] & 0xFF];
    }
  }
}
