package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.cabac.CabacCosts;
import io.mendcast.codec.h264.cabac.CabacWriter;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.ReferenceLists;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.h264.slice.SliceWriter;
import io.mendcast.codec.pixel.Prefetcher;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Codes a band of macroblock rows as one or more slices. Bands do not depend on each other. */
final class BandEncoder {
  /** The levels' limit on one macroblock (A.3.1); PCM always keeps within it. */
  private static final int MAX_MB_BITS = 3200;

  private final Macroblocks mbs;
  private final PictureTask task;
  private final IntPredicate mayStart;
  private final Runnable eachRow;
  private final SliceWriter writer;
  private final @Nullable CabacCosts costs;

  private final ModeDecision decision;

  private final Prefetcher prefetcher = new Prefetcher();
  private final List<CodedSlice> slices = new ArrayList<>();

  /**
   * Macroblocks for which {@code mayStart} is false are left out where a slice would start at them.
   */
  BandEncoder(Macroblocks mbs, PictureTask task, IntPredicate mayStart, Runnable eachRow) {
    this.eachRow = eachRow;
    this.mayStart = mayStart;
    this.mbs = mbs;
    this.task = task;
    writer = new SliceWriter(mbs, task.header());
    costs = writer.elements() instanceof CabacWriter cabac ? cabac.newCosts() : null;
    decision = new ModeDecision(mbs, task, writer, costs);
  }

  /**
   * Starts a new slice at every multiple of {@code sliceMbs}, and where one would grow too large.
   */
  List<CodedSlice> encode(int firstMb, int endMb, int sliceMbs) {
    for (int mb = firstMb; mb < endMb; ) {
      mb =
          mayStart.test(mb)
              ? encodeSlice(mb, Math.min(endMb, (mb / sliceMbs + 1) * sliceMbs))
              : mb + 1;
    }
    return slices;
  }

  /** Returns the first macroblock that is not in the slice. */
  private int encodeSlice(int firstMb, int limitMb) {
    SliceHeader header = task.header().startingAt(firstMb);
    writer.begin(header);
    int mb = firstMb;
    for (; mb < limitMb; mb++) {
      add(mb, header);
      if (task.sliceBytes() > 0 && mb > firstMb && !writer.fits(task.sliceBytes())) {
        // The next slice decides this macroblock again, as it has other neighbours there.
        writer.undo();
        break;
      }
    }
    slices.add(
        new CodedSlice(
            new Slice(header, mb, ReferenceLists.of(task.references())), writer.finish()));
    return mb;
  }

  private void add(int mb, SliceHeader header) {
    if (mbs.column(mb) == 0) {
      eachRow.run();
      prefetcher.fetch(task.source(), mbs.row(mb));
      prefetcher.fetch(task.target(), mbs.row(mb));
      if (!header.intra()) {
        prefetcher.fetchReference(task.references().get(0), mbs.row(mb));
      }
    }
    mbs.begin(mb, header.firstMb(), header.qp());
    if (costs != null) {
      costs.enter(mb, mb == header.firstMb());
    }
    decision.code(mb);

    if (writer.add(mb) > MAX_MB_BITS) {
      writer.undo();
      decision.codePcm();
      writer.add(mb);
    }
    mbs.setQp(mb, writer.qp());
  }
}
