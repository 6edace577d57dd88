package io.mendcast.proto.repair;

import java.util.stream.IntStream;

/** Arithmetic in GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1 as in RFC 8681. Addition is XOR. */
final class Galois {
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

  private Galois() {}

  /** The generator to any power. */
  static int power(int exponent) {
    return POWERS[Math.floorMod(exponent, 255)];
  }

  static int multiply(int a, int b) {
    return PRODUCTS[a][b] & 0xFF;
  }

  static int inverse(int a) {
    return power(-LOGARITHMS[a]);
  }

  /** Adds a multiple of the first {@code length} bytes of {@code from} to {@code to}. */
  static void addMultiple(byte[] to, byte[] from, int length, int factor) {
    byte[] products = PRODUCTS[factor];
    for (int i = 0; i < length; i++) {
      to[i] ^= products[from[i] & 0xFF];
    }
  }

  static void scale(byte[] values, int factor) {
    byte[] products = PRODUCTS[factor];
    for (int i = 0; i < values.length; i++) {
      values[i] = products[values[i] & 0xFF];
    }
  }
}
