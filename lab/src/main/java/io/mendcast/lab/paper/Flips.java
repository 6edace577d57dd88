package io.mendcast.lab.paper;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A picture after a binary symmetric channel that spares some of its bits.
 *
 * @param hit the macroblocks that have a flipped bit
 */
public record Flips(List<byte[]> units, BitSet hit) {
  /** Which bits may flip. */
  public enum Reach {
    COEFFICIENTS,
    MACROBLOCKS,
    EVERYTHING
  }

  public static Flips of(
      CodedClip.CodedPicture picture, Reach reach, double rate, SplittableRandom random) {
    List<byte[]> units = picture.units().stream().map(byte[]::clone).toList();
    BitSet hit = new BitSet();
    if (reach == Reach.EVERYTHING) {
      units.forEach(unit -> flip(unit, 0, 8 * unit.length, rate, random));
    } else {
      for (int mb = 0; mb < picture.macroblocks().size(); mb++) {
        CodedClip.Span span = picture.macroblocks().get(mb);
        hit.set(
            mb,
            flip(
                units.get(span.unit()),
                reach == Reach.COEFFICIENTS ? span.levelsStart() : span.start(),
                span.end(),
                rate,
                random));
      }
    }
    return new Flips(units, hit);
  }

  private static boolean flip(
      byte[] unit, int start, int end, double rate, SplittableRandom random) {
    boolean any = false;
    for (double bit = start + gap(rate, random); bit < end; bit += 1 + gap(rate, random)) {
      unit[(int) bit >> 3] ^= (byte) (0x80 >> ((int) bit & 7));
      any = true;
    }
    return any;
  }

  /** The bits that pass unharmed before the next flip. */
  private static double gap(double rate, SplittableRandom random) {
    return rate == 0
        ? Double.POSITIVE_INFINITY
        : Math.floor(Math.log(1 - random.nextDouble()) / Math.log1p(-rate));
  }
}
