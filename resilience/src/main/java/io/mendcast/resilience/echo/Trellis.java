package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.encode.SliceDraft;
import io.mendcast.codec.h264.model.Levels;
import java.util.Arrays;
import java.util.OptionalInt;

/**
 * Finds the cheapest changes of levels that make a slice spell a message, by Viterbi's algorithm.
 */
final class Trellis implements SliceDraft.Change {

  /** Changes that cost fewer bits than these are worth making for a hidden bit. */
  private static final float CHEAP = 4;

  /**
   * The encoder has weighed its levels, so a change that seems free owes that to a rough estimate.
   */
  private static final float LEAST_COST = 0.3f;

  private int count;
  private int cheap;
  private int[] places = new int[1024];
  private int[] levels = new int[1024];
  private float[] costs = new float[1024];

  void load(SliceDraft draft) {
    count = 0;
    cheap = 0;
    draft.offerChanges(this);
  }

  @Override
  public void offer(int mb, int block, int position, int level, float cost) {
    if (count == places.length) {
      places = Arrays.copyOf(places, 2 * count);
      levels = Arrays.copyOf(levels, 2 * count);
      costs = Arrays.copyOf(costs, 2 * count);
    }
    places[count] = mb << 8 | block << 4 | position;
    levels[count] = level;
    costs[count++] = Math.max(LEAST_COST, cost);
    cheap += cost < CHEAP ? 1 : 0;
  }

  /** About how many bits the slice can hide before each costs more than it is worth. */
  int capacity() {
    return Math.min(count / 2, cheap + cheap / 8);
  }

  /**
   * Changes levels so that the bits of the slice's message flip where {@code flips} has ones, if it
   * can.
   */
  boolean flip(byte[] flips, Levels model) {
    long[] order = new long[count];
    Arrays.setAll(order, i -> (long) Parities.start(hash(i), flips.length) << 32 | i);
    Arrays.sort(order);
    PathCosts paths = forward(order, flips);
    OptionalInt last = paths.cheapestState();
    if (last.isEmpty()) {
      return false;
    }
    int state = last.getAsInt();
    for (int bit = 8 * flips.length + Parities.PATTERN_BITS - 1, next = count - 1;
        bit >= 0;
        bit--) {
      state = (state << 1 | wanted(flips, bit)) % PathCosts.STATES;
      for (; next >= 0 && order[next] >> 32 == bit; next--) {
        int change = (int) order[next];
        if (paths.takes(next, state)) {
          state ^= pattern(change, bit);
          model.setLevel(
              places[change] >> 8, places[change] >> 4 & 15, places[change] & 15, levels[change]);
        }
      }
    }
    return true;
  }

  /** A state is what the changes so far do to the next bits of the message. */
  private PathCosts forward(long[] order, byte[] flips) {
    PathCosts paths = new PathCosts(count);
    for (int bit = 0, next = 0; bit < 8 * flips.length + Parities.PATTERN_BITS; bit++) {
      for (; next < count && order[next] >> 32 == bit; next++) {
        paths.weigh(next, pattern((int) order[next], bit), costs[(int) order[next]]);
      }
      paths.shift(wanted(flips, bit));
    }
    return paths;
  }

  private int hash(int change) {
    return Parities.hash(places[change] >> 8, places[change] >> 4 & 15, places[change] & 15);
  }

  /** Without the bits that lie before the message. */
  private int pattern(int change, int start) {
    return Parities.pattern(hash(change)) & -1 << Math.max(0, Parities.PATTERN_BITS - start);
  }

  private static int wanted(byte[] flips, int bit) {
    return bit < Parities.PATTERN_BITS ? 0 : flips[(bit >> 3) - 1] >> (bit & 7) & 1;
  }
}
