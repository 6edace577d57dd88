package io.mendcast.resilience.resync;

import io.mendcast.codec.h263.decode.MacroblockReader;
import io.mendcast.codec.h263.decode.Segment;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The receiver's half: reads each row of a segment as {@link RowSearch} finds it. */
public final class ResyncReading {
  private int[] lengths = new int[0];
  private int signpost = Hosts.NO_PAYLOAD;
  private int nextMb;

  public void beginPicture() {
    Arrays.fill(lengths, Hosts.NO_PAYLOAD);
    signpost = Hosts.NO_PAYLOAD;
  }

  public void read(Variant variant, Segment segment, MacroblockReader reader) {
    MacroblockTable mbs = reader.table();
    lengths = lengths.length == mbs.count() ? lengths : new int[mbs.count()];
    RowSearch search = new RowSearch(variant, segment, reader, lengths);
    Hosts hosts = new Hosts(variant, mbs);
    int position = segment.start();
    int endMb = Math.min(segment.limitMb(), segment.firstMb() + segment.gobMbs());
    for (int row = segment.firstMb(); row < endMb; row += mbs.widthInMbs) {
      int rowEnd = Math.min(endMb, row + mbs.widthInMbs);
      Step origin =
          new Step(
              null,
              Step.Kind.READ,
              position,
              position,
              row == nextMb ? signpost : Hosts.NO_PAYLOAD,
              0);
      Step last = search.search(row, rowEnd, origin, rowEnd == endMb);
      enter(inOrder(last, reader.distrustedBits()), row, segment, reader);
      for (int mb = row;
          mbs.isIntraPicture() && mb < rowEnd && mb + mbs.widthInMbs < mbs.count();
          mb++) {
        lengths[mb + mbs.widthInMbs] = hosts.extract(mb);
      }
      position = last.end();
      signpost = last.signpost();
      nextMb = rowEnd;
    }
  }

  /**
   * What came shortly before a loss of synchronization is given up too, unless a length confirms
   * it.
   */
  private static Deque<Step> inOrder(Step last, int distrustedBits) {
    Deque<Step> steps = new ArrayDeque<>();
    int trusted = Integer.MAX_VALUE;
    for (Step step = last; step.before() != null; step = step.before()) {
      if (step.kind() == Step.Kind.VERIFIED || step.kind() == Step.Kind.PASSED_OVER) {
        trusted = Integer.MAX_VALUE;
      } else if (step.kind() == Step.Kind.ABANDONED && step.start() != Step.LOST) {
        trusted = step.start() - distrustedBits;
      }
      steps.addFirst(
          step.end() > trusted
              ? step.then(Step.Kind.ABANDONED, Step.LOST, Hosts.NO_PAYLOAD, 0)
              : step);
    }
    return steps;
  }

  private static void enter(
      Deque<Step> steps, int firstMb, Segment segment, MacroblockReader reader) {
    MacroblockTable mbs = reader.table();
    int mb = firstMb;
    for (Step step : steps) {
      if (step.kind() == Step.Kind.ASSUMED_SKIPPED || step.kind() == Step.Kind.ABANDONED) {
        reader.assumeSkipped(mb, segment.qp());
      } else {
        reader.read(segment, mb, step.start(), segment.qp());
        // A damaged macroblock's vector still predicts the next. It comes first, so it is likely
        // intact.
        boolean skipped =
            step.kind() == Step.Kind.READ && mbs.mode(mb) == MacroblockTable.Mode.SKIPPED;
        if (!skipped && !(reader.hasMotion() && reader.resolveVector(mb))) {
          mbs.markMissing(mb);
          mbs.setVector(
              mb,
              mb >= mbs.widthInMbs && !mbs.isIntraPicture() ? mbs.vector(mb - mbs.widthInMbs) : 0);
        }
      }
      if (step.kind() == Step.Kind.PASSED_OVER || step.kind() == Step.Kind.ABANDONED) {
        mbs.markMissing(mb);
      }
      mb++;
    }
  }
}
