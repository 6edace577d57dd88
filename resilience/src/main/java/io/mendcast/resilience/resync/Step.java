package io.mendcast.resilience.resync;

import org.jspecify.annotations.Nullable;

/**
 * One way to account for a row of macroblocks up to and including one of them.
 *
 * @param start where that macroblock begins, or {@link #LOST}
 * @param end where the next one does, or {@link #LOST}
 * @param signpost in a P picture, the payload that tells of the next coded macroblock
 * @param cost how unlikely the errors are that all these steps assume
 */
record Step(@Nullable Step before, Kind kind, int start, int end, int signpost, int cost) {
  static final int LOST = -1;

  enum Kind {
    /** It parses. */
    READ,
    /** It parses, and has the length that its host gives. */
    VERIFIED,
    /** Its bit says otherwise, but its host says that it is skipped. */
    ASSUMED_SKIPPED,
    /** It is damaged, and its host's length leads past it. */
    PASSED_OVER,
    /** Synchronization is lost. */
    ABANDONED
  }

  Step then(Kind next, int nextEnd, int nextSignpost, int addedCost) {
    return new Step(this, next, end, nextEnd, nextSignpost, cost + addedCost);
  }
}
