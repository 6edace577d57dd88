package io.mendcast.resilience.echo;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * The cost of the cheapest path to each state of a {@link Trellis}, and the decisions that led
 * there. A long holds four states of 15 bits, so that they are weighed at once.
 */
final class PathCosts {
  static final int STATES = 1 << Parities.PATTERN_BITS;
  private static final int WORDS = STATES / 4;
  private static final int DECISION_WORDS = STATES / Long.SIZE;
  private static final int UNITS_PER_BIT = 32;

  /** Their sum fits 15 bits. */
  private static final int IMPOSSIBLE = 0x7000;

  private static final int MOST_COST = 0x0FFF;

  private static final int SHIFTS_BETWEEN_REBASINGS = 16;
  private static final long EACH = 0x0001_0001_0001_0001L;
  private static final long HIGH_BITS = EACH << 15;
  private static final long EVEN_STATES = 0x0000_FFFF_0000_FFFFL;

  private long[] best = new long[WORDS];
  private long[] updated = new long[WORDS];
  private final long[] decisions;
  private int shifts;

  /** Starts in state 0, with room for so many changes. */
  PathCosts(int changes) {
    decisions = new long[changes * DECISION_WORDS];
    Arrays.fill(best, IMPOSSIBLE * EACH);
    best[0] -= IMPOSSIBLE;
  }

  /** Lets every path take or leave a change, which flips the {@code pattern} of its state. */
  void weigh(int change, int pattern, float bits) {
    long cost = Math.min(MOST_COST, Math.round(bits * UNITS_PER_BIT)) * EACH;
    int rotation = 16 * (pattern & 2);
    int swap = 16 * (pattern & 1);
    long[] from = best;
    long[] to = updated;
    for (int group = 0; group < DECISION_WORDS; group++) {
      long taken = 0;
      for (int word = 16 * group; word < 16 * group + 16; word++) {
        long other = Long.rotateLeft(from[word ^ pattern >> 2], rotation);
        long changed = ((other & EVEN_STATES) << swap | (other & ~EVEN_STATES) >>> swap) + cost;
        long kept = from[word];
        long cheaper = ~((changed | HIGH_BITS) - kept) & HIGH_BITS;
        to[word] = kept ^ ((kept ^ changed) & (cheaper - (cheaper >>> 15)));
        taken = taken >>> 1 | cheaper;
      }
      decisions[change * DECISION_WORDS + group] = taken;
    }
    best = to;
    updated = from;
  }

  /** Whether the cheapest path that is in {@code state} after a change has taken it. */
  boolean takes(int change, int state) {
    return (decisions[change * DECISION_WORDS + (state >> 6)]
                >>> 16 * (state & 3) + (state >> 2 & 15)
            & 1)
        != 0;
  }

  /** Keeps the paths whose state ends in the {@code wanted} bit, and drops that bit. */
  void shift(int wanted) {
    for (int word = 0; word < WORDS / 2; word++) {
      best[word] = half(best[2 * word], wanted) | half(best[2 * word + 1], wanted) << 32;
    }
    Arrays.fill(best, WORDS / 2, WORDS, IMPOSSIBLE * EACH);
    if (++shifts % SHIFTS_BETWEEN_REBASINGS == 0) {
      rebase();
    }
  }

  /** Empty if no path is left. */
  OptionalInt cheapestState() {
    int cheapest = 0;
    for (int state = 1; state < STATES; state++) {
      cheapest = costOf(state) < costOf(cheapest) ? state : cheapest;
    }
    return costOf(cheapest) < IMPOSSIBLE ? OptionalInt.of(cheapest) : OptionalInt.empty();
  }

  /** Only the differences matter, and the sums would outgrow their bits. */
  private void rebase() {
    long least = costOf(cheapestState().orElse(0));
    for (int word = 0; word < WORDS; word++) {
      long possible = ~((best[word] | HIGH_BITS) - IMPOSSIBLE * EACH) & HIGH_BITS;
      best[word] -= (possible >>> 15) * least;
    }
  }

  private int costOf(int state) {
    return (char) (best[state >> 2] >>> 16 * (state & 3));
  }

  private static long half(long states, int odd) {
    long two = states >>> 16 * odd & EVEN_STATES;
    return (two | two >>> 16) & 0xFFFF_FFFFL;
  }
}
