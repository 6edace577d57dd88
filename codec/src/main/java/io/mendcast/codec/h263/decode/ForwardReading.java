package io.mendcast.codec.h263.decode;

import io.mendcast.codec.h263.syntax.MacroblockTable;

/** Reads a segment up to its first error. */
public final class ForwardReading {

  private ForwardReading() {}

  public static void read(Segment segment, MacroblockReader reader) {
    MacroblockTable mbs = reader.table();
    int[] ends = new int[segment.limitMb() - segment.firstMb()];
    int position = segment.start();
    int qp = segment.qp();
    int mb = segment.firstMb();
    for (; mb < segment.limitMb() && !segment.endsAt(position); mb++) {
      int next = reader.read(segment, mb, position, qp);
      if (next == MacroblockReader.DAMAGED || !reader.resolveVector(mb)) {
        mbs.markMissing(mb);
        break;
      }
      position = next;
      ends[mb - segment.firstMb()] = next;
      qp = mbs.qp(mb);
    }
    // The segments up to the limit may have been lost, but then this one ends with a row.
    boolean whole =
        segment.endsAt(position) && (mb == segment.limitMb() || mb % mbs.widthInMbs == 0);
    int trusted = whole ? position : position - reader.distrustedBits();
    while (--mb >= segment.firstMb() && ends[mb - segment.firstMb()] > trusted) {
      mbs.markMissing(mb);
    }
  }
}
