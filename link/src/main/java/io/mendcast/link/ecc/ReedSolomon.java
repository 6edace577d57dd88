package io.mendcast.link.ecc;

import io.mendcast.link.math.Gf256;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A Reed-Solomon code over GF(256): a block of up to 255 bytes, the last {@code 2t} of them parity,
 * corrects {@code t}.
 */
final class ReedSolomon {
  static final int MAX_BLOCK = 255;

  private static final Map<Integer, ReedSolomon> BY_STRENGTH = new ConcurrentHashMap<>();

  private final int parityBytes;

  /** The product of (x + α^i), highest power first, without its leading 1. */
  private final byte[] generator;

  private ReedSolomon(int strength) {
    parityBytes = 2 * strength;
    int[] product = new int[parityBytes + 1];
    product[0] = 1;
    for (int i = 0; i < parityBytes; i++) {
      for (int j = i + 1; j > 0; j--) {
        product[j] ^= Gf256.multiply(product[j - 1], Gf256.power(i));
      }
    }
    generator = new byte[parityBytes];
    for (int i = 0; i < parityBytes; i++) {
      generator[i] = (byte) product[i + 1];
    }
  }

  static ReedSolomon correcting(int bytes) {
    return BY_STRENGTH.computeIfAbsent(bytes, ReedSolomon::new);
  }

  /** Fills in the parity. */
  void encode(byte[] block) {
    byte[] remainder = new byte[parityBytes];
    for (int i = 0; i < block.length - parityBytes; i++) {
      int lead = (block[i] ^ remainder[0]) & 0xFF;
      System.arraycopy(remainder, 1, remainder, 0, parityBytes - 1);
      remainder[parityBytes - 1] = 0;
      Gf256.addMultiple(remainder, generator, parityBytes, lead);
    }
    System.arraycopy(remainder, 0, block, block.length - parityBytes, parityBytes);
  }

  /**
   * Returns false if there are too many errors. With still more, it may settle on a wrong block.
   */
  boolean correct(byte[] block) {
    int[] syndromes = new int[parityBytes];
    for (int i = 0; i < parityBytes; i++) {
      int root = Gf256.power(i);
      for (byte value : block) {
        syndromes[i] = Gf256.multiply(root, syndromes[i]) ^ (value & 0xFF);
      }
    }
    int[] locator = locator(syndromes);
    int[] evaluator = new int[locator.length];
    Arrays.setAll(evaluator, i -> i < parityBytes ? convolve(locator, syndromes, i) : 0);
    int[] derivative = new int[locator.length];
    Arrays.setAll(derivative, i -> i % 2 == 1 ? locator[i] : 0);
    int found = 0;
    for (int power = 0; power < block.length && found < locator.length - 1; power++) {
      int x = Gf256.power(-power);
      if (evaluate(locator, x) == 0) {
        // Forney's formula; the odd terms of the locator are x times its derivative.
        block[block.length - 1 - power] ^=
            (byte) Gf256.multiply(evaluate(evaluator, x), Gf256.inverse(evaluate(derivative, x)));
        found++;
      }
    }
    return found == locator.length - 1 && 2 * found <= parityBytes;
  }

  /** Berlekamp and Massey: the shortest recurrence of the syndromes, lowest power first. */
  private int[] locator(int[] syndromes) {
    int[] current = new int[parityBytes + 1];
    int[] earlier = new int[parityBytes + 1];
    current[0] = 1;
    earlier[0] = 1;
    int errors = 0;
    int earlierMiss = 1;
    for (int n = 0, shift = 1; n < parityBytes; n++, shift++) {
      int miss = convolve(current, syndromes, n);
      int[] before = current.clone();
      int factor = Gf256.multiply(miss, Gf256.inverse(earlierMiss));
      for (int i = 0; i + shift <= parityBytes; i++) {
        current[i + shift] ^= Gf256.multiply(factor, earlier[i]);
      }
      if (miss != 0 && 2 * errors <= n) {
        errors = n + 1 - errors;
        earlier = before;
        earlierMiss = miss;
        shift = 0;
      }
    }
    return Arrays.copyOf(current, errors + 1);
  }

  private static int convolve(int[] polynomial, int[] syndromes, int power) {
    int sum = 0;
    for (int i = 0; i <= Math.min(power, polynomial.length - 1); i++) {
      sum ^= Gf256.multiply(polynomial[i], syndromes[power - i]);
    }
    return sum;
  }

  private static int evaluate(int[] polynomial, int x) {
    int value = 0;
    for (int i = polynomial.length - 1; i >= 0; i--) {
      value = Gf256.multiply(x, value) ^ polynomial[i];
    }
    return value;
  }
}
