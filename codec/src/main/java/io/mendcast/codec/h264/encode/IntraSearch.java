package io.mendcast.codec.h264.encode;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.IntraModes;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.quantize.ResidualCoder;
import io.mendcast.codec.h264.recon.Intra4x4;
import io.mendcast.codec.h264.recon.Intra8x8;
import io.mendcast.codec.h264.recon.IntraBlocks;
import io.mendcast.codec.h264.recon.Residual;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/**
 * Chooses and codes the intra modes of a macroblock. It predicts straight into the target frame.
 */
final class IntraSearch {
  /** What Intra 4x4 costs over 16x16 beyond its modes: a pattern, and no DC transform. */
  private static final int SPLIT_BITS = 20;

  private static final int SPLIT_BITS_8X8 = 4;

  private static final int FLAT_BITS = 12;

  private final Macroblocks mbs;
  private final Frame source;
  private final Frame target;
  private final ResidualCoder coder;
  private final Residual residual;
  private final Intra4x4 blocks = new Intra4x4();
  private final Intra8x8 largeBlocks = new Intra8x8();
  private final int[] largeModes = new int[4];

  private final short[] originals = new short[Strip.SIZE];
  private final short[] predictions = new short[Strip.SIZE];
  private final int lambda;
  private final Pps pps;
  private final int flatCost8x8;

  private int mb;
  private int lumaAt;
  private int chromaAt;
  private int usable;
  private int wholeMode;
  private int verticalCost;
  private int horizontalCost;

  IntraSearch(Macroblocks mbs, PictureTask task, ResidualCoder coder, Residual residual) {
    this.mbs = mbs;
    source = task.source();
    target = task.target();
    this.coder = coder;
    this.residual = residual;
    lambda = task.searchLambda();
    flatCost8x8 = lambda * task.effort().shortcuts().flat8x8();
    pps = task.header().pps();
  }

  void enter(int nextMb, int nextLumaAt, int nextChromaAt) {
    mb = nextMb;
    lumaAt = nextLumaAt;
    chromaAt = nextChromaAt;
    usable = mbs.intraNeighbours(mb, pps.constrainedIntra());
  }

  /** Chooses the Intra 16x16 mode, and returns its estimated cost. */
  int searchWhole() {
    int best = Integer.MAX_VALUE;
    for (int modes = IntraModes.luma16x16(usable); modes != 0; modes &= modes - 1) {
      int mode = Integer.numberOfTrailingZeros(modes);
      IntraBlocks.luma(target.luma, lumaAt, mode, usable);
      int cost = satd(source.luma, target.luma, lumaAt, 16) + lambda * BitWriter.ueBits(mode);
      if (cost < best) {
        best = cost;
        wholeMode = mode;
      }
    }
    return best;
  }

  /** Codes the luma in the mode that {@link #searchWhole} chose. */
  void codeWhole() {
    mbs.levels.clear(mb);
    mbs.setType(mb, MbType.I_16X16);
    mbs.setTransform8x8(mb, false);
    mbs.setLumaMode(mb, 0, wholeMode);
    IntraBlocks.luma(target.luma, lumaAt, wholeMode, usable);
    coder.codeIntra16x16(mb, lumaAt);
    residual.addLuma(target.luma, lumaAt, mb);
  }

  /**
   * Chooses and codes the luma as Intra 4x4, and returns the estimated cost. Gives up with the
   * greatest int once that is bound to pass {@code limit}.
   */
  int codeBlocks(int limit) {
    mbs.levels.clear(mb);
    mbs.setType(mb, MbType.I_NXN);
    mbs.setTransform8x8(mb, false);
    Plane luma = target.luma;
    int cost = SPLIT_BITS * lambda;
    for (int index = 0; index < 16; index++) {
      int block = Blocks.reorder(index);
      int at = offsetOf(block);
      cost += predictBlock(block, at);
      if (cost > (long) limit * Math.min(16, index + 5) / 16) {
        return Integer.MAX_VALUE;
      }
      coder.codeIntra4x4(mb, block, at);
      residual.addBlock(luma, at, mb, block);
    }
    return cost;
  }

  /** The same as Intra 8x8. */
  int codeBlocks8x8(int limit) {
    begin8x8();
    int cost = SPLIT_BITS_8X8 * lambda;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      int best = searchBlock8x8(Blocks.firstOf(quadrant), loadEdge8x8(quadrant));
      cost += best >> 4;
      if (cost > (long) limit * Math.min(16, 4 * quadrant + 7) / 16) {
        return Integer.MAX_VALUE;
      }
      largeModes[quadrant] = best & 15;
      codeBlock8x8(quadrant);
    }
    return cost;
  }

  /** Codes the luma again in the modes that {@link #codeBlocks8x8} chose. */
  void repeatBlocks8x8() {
    begin8x8();
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      loadEdge8x8(quadrant);
      codeBlock8x8(quadrant);
    }
  }

  private void begin8x8() {
    mbs.levels.clear(mb);
    mbs.setType(mb, MbType.I_NXN);
    mbs.setTransform8x8(mb, true);
  }

  /** Returns the allowed modes. */
  private int loadEdge8x8(int quadrant) {
    int neighbours = IntraModes.blockNeighbours8x8(Blocks.firstOf(quadrant), usable);
    largeBlocks.loadEdge(
        target.luma.samples, offsetOf(Blocks.firstOf(quadrant)), target.luma.stride, neighbours);
    return IntraModes.luma4x4(neighbours);
  }

  /**
   * Returns the best mode below its cost. Only the diagonals near the better direction are tried.
   */
  private int searchBlock8x8(int block, int allowed) {
    int predicted = mbs.predictedLumaMode(mb, block, usable);
    int vertical = tryMode8x8(block, 0, allowed, predicted);
    int horizontal = tryMode8x8(block, 1, allowed, predicted);
    int best = Math.min(tryMode8x8(block, 2, allowed, predicted), Math.min(vertical, horizontal));
    int others = best >> 4 <= flatCost8x8 ? 0 : vertical < horizontal ? 0b1011_1000 : 0b1_0101_0000;
    for (others = (others | 1 << predicted) & ~7; others != 0; others &= others - 1) {
      best =
          Math.min(
              best, tryMode8x8(block, Integer.numberOfTrailingZeros(others), allowed, predicted));
    }
    return best;
  }

  private int tryMode8x8(int block, int mode, int allowed, int predicted) {
    if ((allowed >> mode & 1) == 0) {
      return Integer.MAX_VALUE;
    }
    largeBlocks.predict(mode, target.luma.samples, offsetOf(block), target.luma.stride);
    return satd(source.luma, target.luma, offsetOf(block), 8) + lambda * (mode == predicted ? 1 : 4)
            << 4
        | mode;
  }

  private void codeBlock8x8(int quadrant) {
    int block = Blocks.firstOf(quadrant);
    mbs.setLumaMode8x8(mb, block, largeModes[quadrant]);
    largeBlocks.predict(
        largeModes[quadrant], target.luma.samples, offsetOf(block), target.luma.stride);
    coder.codeIntra8x8(mb, block, offsetOf(block));
    residual.addBlock8x8(target.luma, offsetOf(block), mb, block);
  }

  private int offsetOf(int block) {
    return lumaAt + (block & 3) * 4 + (block & 12) * target.luma.stride;
  }

  private int predictBlock(int block, int at) {
    Plane luma = target.luma;
    int neighbours = IntraModes.blockNeighbours(block, usable);
    int predicted = mbs.predictedLumaMode(mb, block, usable);
    blocks.loadEdge(luma.samples, at, luma.stride, neighbours);
    for (int i = 0; i < 4; i++) {
      Kernels.BLOCKS.copy(
          source.luma.samples, at, luma.stride, originals, 4 * i, Strip.STRIDE, 4, 4);
    }
    int allowed = IntraModes.luma4x4(neighbours);
    int best = compareFour(0x4210, allowed, predicted);
    // Unless the block is as good as flat, try the other modes near the better direction.
    if (best >> 4 > FLAT_BITS * lambda || predicted > 2) {
      best =
          Math.min(
              best,
              compareFour(verticalCost < horizontalCost ? 0x6753 : 0x5863, allowed, predicted));
    }
    mbs.setLumaMode(mb, block, best & 15);
    blocks.predict(best & 15, luma.samples, at, luma.stride);
    return best >> 4;
  }

  /** Of four modes, given as hex digits, returns the best one below its cost. */
  private int compareFour(int modes, int allowed, int predicted) {
    for (int i = 0; i < 4; i++) {
      blocks.predict(modes >> 4 * i & 15, predictions, 4 * i, Strip.STRIDE);
    }
    long errors =
        Kernels.DISTORTION.satdColumns(originals, 0, predictions, 0, 0, Strip.STRIDE, 16, 4);
    verticalCost = (char) errors;
    horizontalCost = (char) (errors >> 16);
    int best = Integer.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      int mode = modes >> 4 * i & 15;
      int cost =
          (char) (errors >> 16 * i)
              + lambda * (mode == predicted ? 1 : 4)
              + ((~allowed >> mode & 1) << 20);
      best = Math.min(best, cost << 4 | mode);
    }
    return best;
  }

  /** Chooses and codes the chroma, once the luma is coded. */
  void codeChroma() {
    int best = Integer.MAX_VALUE;
    for (int modes = IntraModes.chroma(usable); modes != 0; modes &= modes - 1) {
      int mode = Integer.numberOfTrailingZeros(modes);
      predictChroma(mode);
      int cost =
          satd(source.cb, target.cb, chromaAt, 8)
              + satd(source.cr, target.cr, chromaAt, 8)
              + lambda * BitWriter.ueBits(mode);
      best = Math.min(best, cost << 2 | mode);
    }
    mbs.setChromaMode(mb, best & 3);
    predictChroma(best & 3);
    coder.codeChroma(mb, chromaAt, true);
    residual.addChroma(target, chromaAt, mb, pps);
  }

  private void predictChroma(int mode) {
    IntraBlocks.chroma(target.cb, chromaAt, mode, usable);
    IntraBlocks.chroma(target.cr, chromaAt, mode, usable);
  }

  /** Sends the samples as they are. */
  void codePcm() {
    mbs.setType(mb, MbType.PCM);
    mbs.setTransform8x8(mb, false);
    mbs.levels.markPcm(mb);
    int start = Levels.start(mb, 0);
    Kernels.BLOCKS.copy(
        source.luma.samples, lumaAt, source.luma.stride, mbs.levels.values, start, 16, 16, 16);
    Kernels.BLOCKS.copy(
        source.cb.samples, chromaAt, source.cb.stride, mbs.levels.values, start + 256, 8, 8, 8);
    Kernels.BLOCKS.copy(
        source.cr.samples, chromaAt, source.cr.stride, mbs.levels.values, start + 320, 8, 8, 8);
    target.copyMacroblock(source, mbs.column(mb), mbs.row(mb));
  }

  private static int satd(Plane original, Plane predicted, int at, int size) {
    return Kernels.DISTORTION.satd(
        original.samples, at, predicted.samples, at, at, original.stride, size, size);
  }
}
