package io.mendcast.client;

import java.util.Arrays;

/** Tells the values that a sender really puts in a header octet from those that flips make. */
final class Habits {
  private static final int MEMORY = 1024;

  private final int[] counts = new int[256];
  private int total;
  private int usual;

  Habits(int expected) {
    usual = expected;
  }

  void note(int value) {
    if (++counts[value] > Math.max(1, counts[usual])) {
      usual = value;
    }
    if (++total == MEMORY) {
      Arrays.setAll(counts, each -> counts[each] / 2);
      total /= 2;
    }
  }

  int usual() {
    return usual;
  }

  /** One given flip hits far fewer than one packet in 16 on any link that can carry video. */
  boolean isHabit(int value) {
    return value == usual || (counts[value] >= 3 && counts[value] * 16 >= total);
  }
}
