package io.mendcast.proxy.impairment;

import java.util.SplittableRandom;

/** Flips bits independently, drawing the gaps between them so that clean bits cost nothing. */
public final class BitErrors {
  private final SplittableRandom random;

  public BitErrors(SplittableRandom random) {
    this.random = random;
  }

  /** Damages {@code datagram} in place and returns the number of flipped bits. */
  public int flip(byte[] datagram, double bitErrorRate, int sparedBytes) {
    if (bitErrorRate == 0) {
      return 0;
    }
    double logClean = Math.log1p(-bitErrorRate);
    int flipped = 0;
    long bit = sparedBytes * 8L + cleanBits(logClean);
    while (bit < datagram.length * 8L) {
      datagram[(int) (bit / 8)] ^= (byte) (0x80 >> (bit % 8));
      flipped++;
      bit += 1 + cleanBits(logClean);
    }
    return flipped;
  }

  private long cleanBits(double logClean) {
    return (long) Math.min(StrictMath.log1p(-random.nextDouble()) / logClean, Integer.MAX_VALUE);
  }
}
