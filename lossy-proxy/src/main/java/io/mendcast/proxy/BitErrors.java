package io.mendcast.proxy;

import java.util.SplittableRandom;

/** Flips bits independently, drawing the gaps between them so that clean bits cost nothing. */
final class BitErrors {
  private final SplittableRandom random;

  BitErrors(SplittableRandom random) {
    this.random = random;
  }

  /** Damages {@code datagram} in place and returns the number of flipped bits. */
  int flip(byte[] datagram, ChannelSettings settings) {
    if (settings.ber() == 0) {
      return 0;
    }
    double logClean = Math.log1p(-settings.ber());
    int flipped = 0;
    long bit = settings.sparedBytes() * 8L + cleanBits(logClean);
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
