package io.mendcast.resilience.expansion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The 512 bits that stand for a macroblock's luma, and the way back: the smoothest correction that
 * makes a guess agree with them (kriging). For kept samples, that interpolates between them.
 */
final class Feature {
  /** How alike two samples one apart are taken to be. */
  private static final double CORRELATION = 0.9;

  private final List<Measure> measures;

  /** For each measure, what a miss of one adds to each sample. */
  private final double[][] corrections;

  Feature(List<Measure> measures) {
    this.measures = measures;
    double[] byOffset =
        IntStream.range(0, 256)
            .mapToDouble(
                offset ->
                    Math.pow(CORRELATION, Math.pow(Math.hypot(offset & 15, offset >> 4), 1.4)))
            .toArray();
    corrections =
        measures.stream().map(measure -> covariances(measure, byOffset)).toArray(double[][]::new);
    // Gauss-Jordan elimination, until each correction changes its own measure alone.
    for (int pivot = 0; pivot < corrections.length; pivot++) {
      double[] own = corrections[pivot];
      double scale = 1 / measures.get(pivot).of(own);
      Arrays.setAll(own, i -> own[i] * scale);
      for (double[] other : corrections) {
        add(other, own, other == own ? 0 : -measures.get(pivot).of(other));
      }
    }
  }

  private static double[] covariances(Measure measure, double[] byOffset) {
    double[] sums = new double[256];
    for (int j = 0; j < 256; j++) {
      for (int i = 0; i < 256 && measure.weights()[j] != 0; i++) {
        sums[i] +=
            measure.weights()[j]
                * byOffset[Math.abs((i >> 4) - (j >> 4)) << 4 | Math.abs((i & 15) - (j & 15))];
      }
    }
    return sums;
  }

  private static void add(double[] to, double[] from, double factor) {
    for (int i = 0; i < 256; i++) {
      to[i] += factor * from[i];
    }
  }

  BitSet of(double[] samples) {
    BitSet bits = new BitSet();
    int at = 0;
    for (Measure measure : measures) {
      int code = measure.code(samples);
      for (int bit = 0; bit < measure.bits(); bit++) {
        bits.set(at++, (code >> bit & 1) != 0);
      }
    }
    return bits;
  }

  /** Corrects {@code guess} in place, and returns the energy of the correction. */
  double correct(double[] guess, BitSet bits) {
    double[] change = new double[256];
    for (int i = 0, at = 0; i < corrections.length; at += measures.get(i++).bits()) {
      int code = bits.get(at, at + measures.get(i).bits()).stream().map(bit -> 1 << bit).sum();
      add(change, corrections[i], measures.get(i).miss(code, guess));
    }
    add(guess, change, 1);
    return Arrays.stream(change).map(value -> value * value).sum();
  }
}
