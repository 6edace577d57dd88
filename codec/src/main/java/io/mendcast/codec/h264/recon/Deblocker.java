package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Reference;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.kernel.DeblockKernels;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;
import io.mendcast.codec.pixel.Prefetcher;
import java.util.ArrayList;
import java.util.List;

/** The deblocking filter (8.7). Edges beside a missing macroblock are left alone. */
public final class Deblocker {
  private final Macroblocks mbs;
  private final EdgeStrengths strengths;
  private final EdgeThresholds thresholds = new EdgeThresholds();
  private final List<Frame> knownFrames = new ArrayList<>();
  private final Prefetcher prefetcher = new Prefetcher();
  private final byte[][] frameIds = new byte[2][16];
  private final short[] scratch = new short[DeblockKernels.SCRATCH];

  public Deblocker(Macroblocks mbs) {
    this.mbs = mbs;
    strengths = new EdgeStrengths(mbs);
  }

  /** Filters a picture whose slices are in raster order. */
  public void filter(Frame frame, List<Slice> slices) {
    knownFrames.clear();
    strengths.expectTwoLists(slices.stream().anyMatch(slice -> slice.header().isBidirectional()));
    for (Slice slice : slices) {
      numberFrames(slice.lists().list0(), frameIds[0]);
      numberFrames(slice.lists().list1(), frameIds[1]);
      for (int mb = slice.firstMb(); mb < slice.endMb(); mb++) {
        if (mbs.column(mb) == 0) {
          prefetcher.fetch(frame, mbs.row(mb));
        }
        filterMacroblock(frame, slice.header(), mb);
      }
    }
  }

  private void numberFrames(List<Reference> references, byte[] ids) {
    for (int i = 0; i < references.size(); i++) {
      Frame frame = references.get(i).frame();
      if (!knownFrames.contains(frame)) {
        knownFrames.add(frame);
      }
      ids[i] = (byte) knownFrames.indexOf(frame);
    }
  }

  private void filterMacroblock(Frame frame, SliceHeader header, int mb) {
    int type = mbs.type(mb);
    if (!MbType.isIntra(type)) {
      strengths.noteFrames(mb, frameIds, header.isBidirectional());
    }
    if (!header.deblocking().enabled()) {
      return;
    }
    int firstMb = header.deblocking().crossesSlices() ? 0 : header.firstMb();
    int edges =
        MbType.hasOneVector(type) && (mbs.levels.codedBlocks(mb) & Blocks.LUMA_MASK) == 0 ? 1 : 4;
    // An 8x8 transform has no edges inside its blocks.
    int step = mbs.hasTransform8x8(mb) ? 2 : 1;
    int left = mbs.column(mb) > 0 ? mb - 1 : -1;
    int top = mb - mbs.widthInMbs;
    for (int edge = left >= firstMb && !mbs.isMissing(left) ? 0 : step;
        edge < edges;
        edge += step) {
      filterEdge(frame, header, mb, edge == 0 ? left : mb, edge, true);
    }
    for (int edge = top >= firstMb && !mbs.isMissing(top) ? 0 : step; edge < edges; edge += step) {
      filterEdge(frame, header, mb, edge == 0 ? top : mb, edge, false);
    }
  }

  private void filterEdge(
      Frame frame, SliceHeader header, int mb, int other, int edge, boolean vertical) {
    int strength = strengths.of(mb, other, edge, vertical);
    if (strength == 0) {
      return;
    }
    int x = mbs.column(mb) * 16 + (vertical ? 4 * edge : 0);
    int y = mbs.row(mb) * 16 + (vertical ? 0 : 4 * edge);
    int qp = filterQp(mb);
    int otherQp = filterQp(other);
    if (thresholds.select((qp + otherQp + 1) >> 1, header.deblocking())) {
      filterLuma(frame.luma, frame.luma.offset(x, y), vertical, strength);
    }
    if ((edge & 1) == 0) {
      int at = frame.cb.offset(x >> 1, y >> 1);
      if (header.pps().tools().crQpOffsetDelta() != 0) {
        for (int component = 0; component < 2; component++) {
          if (selectChroma(header, component, qp, otherQp)) {
            filterChromaPlane(frame.chroma(component), at, vertical, strength);
          }
        }
      } else if (selectChroma(header, 0, qp, otherQp)) {
        filterChroma(frame, at, vertical, strength);
      }
    }
  }

  private boolean selectChroma(SliceHeader header, int component, int qp, int otherQp) {
    int offset = header.pps().chromaQpOffset(component);
    return thresholds.select(
        (Scaling.chromaQp(qp, offset) + Scaling.chromaQp(otherQp, offset) + 1) >> 1,
        header.deblocking());
  }

  private void filterChromaPlane(Plane plane, int at, boolean vertical, int strength) {
    int across = vertical ? 1 : plane.stride;
    int along = vertical ? plane.stride : 1;
    if (strength == EdgeStrengths.STRONG) {
      Kernels.DEBLOCK.strongChroma(
          plane.samples, at, across, along, thresholds.alpha(), thresholds.beta());
    } else {
      DeblockKernels.chromaPlane(
          plane.samples,
          at,
          across,
          along,
          thresholds.alpha(),
          thresholds.beta(),
          thresholds.limits(strength));
    }
  }

  private int filterQp(int mb) {
    return mbs.type(mb) == MbType.PCM ? 0 : mbs.qp(mb);
  }

  private void filterLuma(Plane luma, int at, boolean vertical, int strength) {
    int alpha = thresholds.alpha();
    int beta = thresholds.beta();
    int across = vertical ? 1 : luma.stride;
    int along = vertical ? luma.stride : 1;
    if (strength == EdgeStrengths.STRONG) {
      Kernels.DEBLOCK.strongLuma(luma.samples, at, across, along, alpha, beta, scratch);
    } else {
      Kernels.DEBLOCK.luma(
          luma.samples, at, across, along, alpha, beta, thresholds.limits(strength), scratch);
    }
  }

  private void filterChroma(Frame frame, int at, boolean vertical, int strength) {
    int alpha = thresholds.alpha();
    int beta = thresholds.beta();
    int across = vertical ? 1 : frame.cb.stride;
    int along = vertical ? frame.cb.stride : 1;
    if (strength == EdgeStrengths.STRONG) {
      Kernels.DEBLOCK.strongChroma(frame.cb.samples, at, across, along, alpha, beta);
      Kernels.DEBLOCK.strongChroma(frame.cr.samples, at, across, along, alpha, beta);
    } else {
      Kernels.DEBLOCK.chroma(
          frame.cb.samples,
          frame.cr.samples,
          at,
          across,
          along,
          alpha,
          beta,
          thresholds.limits(strength),
          scratch);
    }
  }
}
