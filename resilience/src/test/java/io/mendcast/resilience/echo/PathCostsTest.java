package io.mendcast.resilience.echo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PathCostsTest {
  private static final int BITS = 3000;
  private static final int CHANGES_PER_BIT = 3;

  /** Long enough for the sums to outgrow 15 bits several times. */
  @Test
  void findsAsCheapAPathAsAPlainSearch() {
    Random random = new Random(1);
    int[] patterns =
        random.ints(BITS * CHANGES_PER_BIT, 0, 128).map(each -> 2 * each + 1).toArray();
    int[] costs = random.ints(patterns.length, 1, 20).toArray();
    int[] wanted = random.ints(BITS, 0, 2).toArray();
    PathCosts paths = new PathCosts(patterns.length);
    int[] plain =
        IntStream.range(0, PathCosts.STATES).map(state -> state == 0 ? 0 : 1 << 28).toArray();
    for (int change = 0; change < patterns.length; change++) {
      paths.weigh(change, patterns[change], costs[change]);
      plain = weighed(plain, patterns[change], costs[change]);
      if ((change + 1) % CHANGES_PER_BIT == 0) {
        paths.shift(wanted[change / CHANGES_PER_BIT]);
        plain = shifted(plain, wanted[change / CHANGES_PER_BIT]);
      }
    }

    int state = paths.cheapestState().orElseThrow();
    int total = 0;
    for (int change = patterns.length - 1; change >= 0; change--) {
      if ((change + 1) % CHANGES_PER_BIT == 0) {
        state = state << 1 | wanted[change / CHANGES_PER_BIT];
      }
      if (paths.takes(change, state)) {
        state ^= patterns[change];
        total += costs[change];
      }
    }
    assertThat(state).isZero();
    assertThat(total).isEqualTo(IntStream.of(plain).min().orElseThrow()).isGreaterThan(2048);
  }

  @Test
  void aBitThatNoChangeReachesLeavesNoPath() {
    PathCosts paths = new PathCosts(0);
    IntStream.range(0, 40).forEach(bit -> paths.shift(bit == 3 ? 1 : 0));
    assertThat(paths.cheapestState()).isEmpty();
  }

  private static int[] weighed(int[] best, int pattern, int cost) {
    return IntStream.range(0, best.length)
        .map(state -> Math.min(best[state], best[state ^ pattern] + cost))
        .toArray();
  }

  private static int[] shifted(int[] best, int bit) {
    return IntStream.range(0, best.length)
        .map(state -> 2 * state < best.length ? best[2 * state + bit] : 1 << 28)
        .toArray();
  }
}
