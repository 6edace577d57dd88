package io.mendcast.resilience.resync;

import io.mendcast.codec.h263.decode.MacroblockReader;
import io.mendcast.codec.h263.decode.Segment;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the macroblocks of a row with the help of their hosts (III-C).
 *
 * <p>Where errors are known, this is the paper's Figure 4. But a host may be damaged and still
 * parse, and so may the macroblock that it tells of. So every reading is followed, at a cost for
 * each error that it assumes and a gain for each length that it confirms, and the cheapest one
 * wins.
 */
final class RowSearch {
  // About ten times the negated logarithm of each event's odds.
  private static final int DAMAGE = 30;
  private static final int FLIPPED_COD = 60;
  private static final int WRONG_HOST = 45;
  private static final int SYNC_LOST = 50;
  private static final int EACH_LOST = 2;
  private static final int LENGTH_CONFIRMED = -35;
  private static final int COLUMN_CONFIRMED = -3;

  private static final int MAX_READINGS = 12;

  private final Segment segment;
  private final MacroblockReader reader;
  private final MacroblockTable mbs;
  private final Hosts hosts;
  private final boolean signpostsHaveLengths;

  /** For each macroblock of an I picture, what its host says. */
  private final int[] lengths;

  RowSearch(Variant variant, Segment segment, MacroblockReader reader, int[] lengths) {
    this.segment = segment;
    this.reader = reader;
    this.lengths = lengths;
    mbs = reader.table();
    hosts = new Hosts(variant, mbs);
    signpostsHaveLengths = variant == Variant.IP4E;
  }

  /**
   * Returns the last step of the best reading. {@code mustEnd} if the segment cannot go on after
   * the row.
   */
  Step search(int firstMb, int endMb, Step origin, boolean mustEnd) {
    List<Step> readings = List.of(origin);
    for (int mb = firstMb; mb < endMb; mb++) {
      List<Step> next = new ArrayList<>();
      for (Step step : readings) {
        if (step.end() == Step.LOST) {
          resumeBackward(step, mb, endMb, next);
        } else {
          advance(step, mb, next);
        }
        next.add(
            step.then(
                Step.Kind.ABANDONED,
                Step.LOST,
                Hosts.NO_PAYLOAD,
                EACH_LOST + (step.end() == Step.LOST ? 0 : SYNC_LOST)));
      }
      readings = prune(next);
    }
    // One reading has always given up, and stands in for those that end in the wrong place.
    return readings.stream()
        .filter(step -> !mustEnd || step.end() == Step.LOST || segment.endsAt(step.end()))
        .findFirst()
        .orElseThrow();
  }

  private static List<Step> prune(List<Step> steps) {
    steps.sort(Comparator.comparingInt(Step::cost));
    Set<Long> seen = new HashSet<>();
    return steps.stream()
        .filter(
            step ->
                seen.add((long) step.end() << 32 | (step.signpost() & 0xFFFF))
                    && (seen.size() <= MAX_READINGS || step.end() == Step.LOST))
        .toList();
  }

  private void advance(Step step, int mb, List<Step> next) {
    int signpost = step.signpost();
    boolean guided = signpost != Hosts.NO_PAYLOAD;
    boolean named =
        guided
            && signpost >> (signpostsHaveLengths ? Hosts.LENGTH_BITS_P : 0)
                == mb % mbs.widthInMbs % Embedding.COLUMNS;
    int length =
        mbs.isIntraPicture()
            ? lengths[mb]
            : named && signpostsHaveLengths ? signpost & 0xFF : Embedding.OVER_LENGTH;
    int end = reader.read(segment, mb, step.end(), segment.qp());
    boolean parses = end != MacroblockReader.DAMAGED;
    boolean skipped = parses && !mbs.isCoded(mb);
    boolean verified = parses && !skipped && end - step.end() == length;
    if (skipped) {
      // At the named column too: the coded macroblock may be any number of rows on.
      next.add(step.then(Step.Kind.READ, end, signpost, 0));
    } else if (parses) {
      boolean contradicts = (guided && !named) || length > 0;
      next.add(
          step.then(
              verified ? Step.Kind.VERIFIED : Step.Kind.READ,
              end,
              payload(mb),
              verified
                  ? LENGTH_CONFIRMED
                  : contradicts ? WRONG_HOST : named ? COLUMN_CONFIRMED : 0));
    }
    if (guided && !skipped && step.end() < segment.end()) {
      next.add(
          step.then(
              Step.Kind.ASSUMED_SKIPPED,
              step.end() + 1,
              signpost,
              named ? 2 * FLIPPED_COD : FLIPPED_COD));
    }
    if (!verified && length > 0 && step.end() + length <= segment.end()) {
      next.add(
          step.then(
              Step.Kind.PASSED_OVER,
              step.end() + length,
              Hosts.NO_PAYLOAD,
              skipped ? FLIPPED_COD : DAMAGE));
    }
  }

  private int payload(int mb) {
    return mbs.isIntraPicture() ? Hosts.NO_PAYLOAD : hosts.extract(mb);
  }

  /**
   * Backward decoding: the lengths of the rest of the row, counted from the next marker, lead here.
   */
  private void resumeBackward(Step lost, int mb, int endMb, List<Step> next) {
    int rest = 0;
    for (int later = mb; later < endMb; later++) {
      if (!mbs.isIntraPicture() || lengths[later] <= 0) {
        return;
      }
      rest += lengths[later];
    }
    // The stuffing before the marker may have any length up to seven bits.
    for (int end = segment.end(); end - rest >= segment.start() && segment.endsAt(end); end--) {
      int start = end - rest;
      if (reader.read(segment, mb, start, segment.qp()) == start + lengths[mb]) {
        next.add(
            new Step(
                lost,
                Step.Kind.VERIFIED,
                start,
                start + lengths[mb],
                Hosts.NO_PAYLOAD,
                lost.cost() + LENGTH_CONFIRMED / 2));
      }
    }
  }
}
