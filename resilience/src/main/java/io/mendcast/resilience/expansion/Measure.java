package io.mendcast.resilience.expansion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One number of a feature: a weighted sum of a macroblock's 256 luma samples, quantized.
 *
 * @param lowest the value that the code 0 stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Measure(double[] weights, int bits, double lowest, double step) {
  /** In each 4x4 block, the column that each row keeps. */
  private static final int[] QUEEN_COLUMNS = {1, 3, 0, 2};

  /** S-Scheme1. */
  static List<Measure> queens() {
    return IntStream.range(0, 256)
        .filter(i -> QUEEN_COLUMNS[i >> 4 & 3] == (i & 3))
        .mapToObj(kept -> sample(i -> i == kept ? 1 : 0))
        .toList();
  }

  static List<Measure> means() {
    return IntStream.range(0, 256)
        .filter(i -> (i & 0x11) == 0)
        .mapToObj(corner -> sample(i -> (i & ~0x11) == corner ? 0.25 : 0))
        .toList();
  }

  /** The lowest frequencies of the 16x16 DCT that fit 512 bits; the lower, the more bits. */
  static List<Measure> frequencies() {
    List<Measure> measures = new ArrayList<>(List.of(new Measure(cosine(0, 0), 8, 0, 16)));
    int left = 512 - 8;
    for (int diagonal = 1; left >= 4; diagonal++) {
      int bits = diagonal < 3 ? 7 : diagonal < 6 ? 6 : diagonal < 10 ? 5 : 4;
      double step = diagonal < 3 ? 18 : diagonal < 6 ? 14 : 12;
      for (int u = 0; u <= diagonal && left >= bits; u++, left -= bits) {
        measures.add(new Measure(cosine(u, diagonal - u), bits, -step * (1 << bits - 1), step));
      }
    }
    return measures;
  }

  private static Measure sample(IntToDoubleFunction weight) {
    return new Measure(IntStream.range(0, 256).mapToDouble(weight).toArray(), 8, 0, 1);
  }

  private static double[] cosine(int u, int v) {
    return IntStream.range(0, 256).mapToDouble(i -> basis(u, i & 15) * basis(v, i >> 4)).toArray();
  }

  private static double basis(int frequency, int x) {
    return Math.sqrt(frequency == 0 ? 1 / 16.0 : 1 / 8.0)
        * StrictMath.cos((2 * x + 1) * frequency * Math.PI / 32);
  }

  double of(double[] samples) {
    double sum = 0;
    for (int i = 0; i < 256; i++) {
      sum += weights[i] * samples[i];
    }
    return sum;
  }

  int code(double[] samples) {
    return (int) Math.max(0, Math.min((1 << bits) - 1, Math.round((of(samples) - lowest) / step)));
  }

  /** How far a guess is from what was measured; nothing if it has the same code. */
  double miss(int code, double[] guess) {
    return code(guess) == code ? 0 : lowest + code * step - of(guess);
  }
}
