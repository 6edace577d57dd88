package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.IntraModes;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Slice;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/** Reconstructs macroblocks from the model: prediction plus residual, before deblocking. */
public final class Reconstructor {
  private final Macroblocks mbs;
  private final Residual residual;
  private final Intra4x4 intra4x4 = new Intra4x4();
  private final Intra8x8 intra8x8 = new Intra8x8();
  private final MotionCompensator inter;

  public Reconstructor(Macroblocks mbs) {
    this.mbs = mbs;
    residual = new Residual(mbs);
    inter = new MotionCompensator(mbs);
  }

  /** Call it before the macroblocks of each slice. */
  public void begin(Slice slice) {
    residual.begin(slice.header());
    inter.begin(slice);
  }

  public void reconstruct(Frame frame, int mb, Pps pps) {
    int type = mbs.type(mb);
    int x = mbs.column(mb) * 16;
    int y = mbs.row(mb) * 16;
    int lumaAt = frame.luma.offset(x, y);
    int chromaAt = frame.cb.offset(x >> 1, y >> 1);
    if (type == MbType.PCM) {
      copyPcm(frame, mb, lumaAt, chromaAt);
      return;
    }
    if (MbType.isIntra(type)) {
      predictIntra(frame, mb, lumaAt, chromaAt, mbs.intraNeighbours(mb, pps.constrainedIntra()));
    } else {
      predictInter(frame, mb);
    }
    if (mbs.levels.codedBlocks(mb) != 0) {
      if (type != MbType.I_NXN) {
        residual.addLuma(frame.luma, lumaAt, mb);
      }
      residual.addChroma(frame, chromaAt, mb, pps);
    }
  }

  public void predictInter(Frame frame, int mb) {
    inter.predict(frame, mb);
  }

  /** Intra 4x4 and 8x8 blocks predict from each other, so they get their residual here as well. */
  private void predictIntra(Frame frame, int mb, int lumaAt, int chromaAt, int usable) {
    Plane luma = frame.luma;
    if (mbs.type(mb) == MbType.I_16X16) {
      IntraBlocks.luma(luma, lumaAt, mbs.lumaMode(mb, 0), usable);
    } else if (mbs.hasTransform8x8(mb)) {
      for (int quadrant = 0; quadrant < 4; quadrant++) {
        int block = Blocks.firstOf(quadrant);
        int at = lumaAt + (block & 3) * 4 + (block & 12) * luma.stride;
        intra8x8.loadEdge(
            luma.samples, at, luma.stride, IntraModes.blockNeighbours8x8(block, usable));
        intra8x8.predict(mbs.lumaMode(mb, block), luma.samples, at, luma.stride);
        residual.addBlock8x8(luma, at, mb, block);
      }
    } else {
      for (int index = 0; index < 16; index++) {
        int block = Blocks.reorder(index);
        int at = lumaAt + (block & 3) * 4 + (block & 12) * luma.stride;
        intra4x4.loadEdge(luma.samples, at, luma.stride, IntraModes.blockNeighbours(block, usable));
        intra4x4.predict(mbs.lumaMode(mb, block), luma.samples, at, luma.stride);
        residual.addBlock(luma, at, mb, block);
      }
    }
    IntraBlocks.chroma(frame.cb, chromaAt, mbs.chromaMode(mb), usable);
    IntraBlocks.chroma(frame.cr, chromaAt, mbs.chromaMode(mb), usable);
  }

  private void copyPcm(Frame frame, int mb, int lumaAt, int chromaAt) {
    short[] samples = mbs.levels.values;
    int start = Levels.start(mb, 0);
    Kernels.BLOCKS.copy(samples, start, 16, frame.luma.samples, lumaAt, frame.luma.stride, 16, 16);
    Kernels.BLOCKS.copy(samples, start + 256, 8, frame.cb.samples, chromaAt, frame.cb.stride, 8, 8);
    Kernels.BLOCKS.copy(samples, start + 320, 8, frame.cr.samples, chromaAt, frame.cr.stride, 8, 8);
  }
}
