package io.mendcast.link.crypto;

import java.util.BitSet;

/** Which counters of one key have been seen (RFC 3711, 3.3.2). */
final class ReplayWindow {
  private static final int SIZE = 4096;

  private final BitSet seen = new BitSet(SIZE);
  private long highest = -1;

  boolean isFresh(long counter) {
    return counter > highest || (counter > highest - SIZE && !seen.get((int) (counter % SIZE)));
  }

  /** Call it only for a fresh counter that has proved authentic. */
  void note(long counter) {
    for (long skipped = Math.max(highest + 1, counter - SIZE); skipped < counter; skipped++) {
      seen.clear((int) (skipped % SIZE));
    }
    highest = Math.max(highest, counter);
    seen.set((int) (counter % SIZE));
  }
}
