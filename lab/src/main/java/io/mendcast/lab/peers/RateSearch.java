package io.mendcast.lab.peers;

import io.mendcast.lab.report.Jobs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Finds the encoder's bit rate that brings a peer to a wire rate. */
final class RateSearch {
  /** The most by which the wire rates in a comparison may differ. */
  static final double TOLERANCE = 0.03;

  private static final double CLOSE_ENOUGH = 0.02;
  private static final int MOST_TRIES = 5;

  private RateSearch() {}

  /** Returns the nearest of a few tries, which may still be out of tolerance. */
  static <T> T fit(
      double wireKbps, double firstKbps, Jobs.Job<Integer, T> attempt, ToDoubleFunction<T> wireOf)
      throws IOException {
    List<T> tries = new ArrayList<>();
    double kbps = firstKbps;
    double ratio;
    do {
      T result = attempt.run((int) Math.max(2, Math.round(kbps)));
      tries.add(result);
      ratio = wireOf.applyAsDouble(result) / wireKbps;
      kbps /= ratio;
    } while (Math.abs(ratio - 1) > CLOSE_ENOUGH && tries.size() < MOST_TRIES);
    return Collections.min(
        tries, Comparator.comparingDouble(each -> Math.abs(wireOf.applyAsDouble(each) - wireKbps)));
  }
}
