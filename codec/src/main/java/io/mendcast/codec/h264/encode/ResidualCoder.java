package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.cavlc.BlockContext;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.recon.Hadamard;
import io.mendcast.codec.h264.recon.Scaling;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Tile;
import io.mendcast.codec.pixel.Frame;

/**
 * Fills in the levels of a macroblock whose prediction stands in the target frame. Methods return
 * the gain: the squared error that the levels remove, less the worth of their bits.
 */
final class ResidualCoder {
  private final Macroblocks mbs;
  private final Levels levels;
  private final Frame source;
  private final Frame target;
  private final float lambda;
  private final Quantizer interLuma;
  private final Quantizer intraLuma;
  private final Quantizer interChroma;
  private final Quantizer intraChroma;
  private final short[] tile = new short[Tile.SIZE];
  private final int[] dc = new int[16];

  ResidualCoder(Macroblocks mbs, PictureTask task) {
    this.mbs = mbs;
    levels = mbs.levels;
    source = task.source();
    target = task.target();
    lambda = task.lambda() * Integer.getInteger("qlambda", 80) / 100;
    int qp = task.header().qp();
    int chromaQp = Scaling.chromaQp(qp, task.header().pps().chromaQpOffset());

    // Where chroma is quantized more finely than luma, its error counts for more.
    float chromaLambda = lambda * (float) Math.pow(2, (chromaQp - qp) / 3.0);
    interLuma = new Quantizer(qp, lambda, false, task.effort());
    intraLuma = new Quantizer(qp, lambda, true, task.effort());
    interChroma = new Quantizer(chromaQp, chromaLambda, false, task.effort());
    intraChroma = new Quantizer(chromaQp, chromaLambda, true, task.effort());
  }

  /** Whether the prediction is so near that no coefficient leaves the skip zone. */
  boolean isNegligible(int lumaAt, int chromaAt) {
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      if (transformLuma(lumaAt, quadrant, interLuma.skipZone()) != 0) {
        return false;
      }
    }
    for (int component = 0; component < 2; component++) {
      if (transformChroma(chromaAt, component, interChroma.skipZone()) != 0
          || Math.abs(tile[0] + tile[4] + tile[32] + tile[36]) > 2 * interChroma.skipZone()[0]) {
        return false;
      }
    }
    return true;
  }

  float codeInterLuma(int mb, int at) {
    float gain = 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      long positions = transformLuma(at, quadrant, interLuma.deadZone());
      if (positions != 0) {
        gain +=
            keepIfGaining(
                mb,
                Blocks.maskOf(quadrant),
                quantizeTile(mb, 4 * quadrant, positions, 16, interLuma) - lambda);
      }
    }
    return gain;
  }

  void codeIntra16x16(int mb, int at) {
    float gain = 0;
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      gain +=
          quantizeTile(
              mb, 4 * quadrant, transformLuma(at, quadrant, intraLuma.deadZone()), 15, intraLuma);
      for (int i = 0; i < 4; i++) {
        dc[Blocks.reorder(4 * quadrant + i)] = tile[Tile.corner(i)];
      }
    }
    keepIfGaining(mb, Blocks.LUMA_MASK, gain);
    Hadamard.transform4x4(dc);
    quantizeDc(mb, Blocks.LUMA_DC, 16, intraLuma);
  }

  float codeIntra4x4(int mb, int block, int at) {
    int positions =
        Kernels.TRANSFORM.forward4x4(
            source.luma.samples,
            target.luma.samples,
            at,
            target.luma.stride,
            tile,
            0,
            intraLuma.deadZone());
    return quantizeBlock(mb, block, 0, positions, 16, intraLuma);
  }

  float codeChroma(int mb, int at, boolean intra) {
    Quantizer quantizer = intra ? intraChroma : interChroma;
    float acGain = 0;
    float dcGain = 0;
    for (int component = 0; component < 2; component++) {
      long positions =
          transformChroma(at, component, quantizer.deadZone()) & 0xFFFE_FFFE_FFFE_FFFEL;
      acGain +=
          positions == 0
              ? -4 * lambda
              : quantizeTile(mb, Blocks.CHROMA_AC + 4 * component, positions, 15, quantizer);
      for (int i = 0; i < 4; i++) {
        dc[i] = tile[Tile.corner(i)];
      }
      Hadamard.transform2x2(dc);
      dcGain += quantizeDc(mb, Blocks.CHROMA_DC + component, 4, quantizer);
    }
    return keepIfGaining(
        mb,
        Blocks.CHROMA_AC_MASK | Blocks.CHROMA_DC_MASK,
        dcGain + keepIfGaining(mb, Blocks.CHROMA_AC_MASK, acGain));
  }

  private float keepIfGaining(int mb, int blocks, float gain) {
    if (gain > 0) {
      return gain;
    }
    levels.clearBlocks(mb, blocks);
    return 0;
  }

  private long transformLuma(int at, int quadrant, short[] zone) {
    int stride = target.luma.stride;
    return Kernels.TRANSFORM.forward8x8(
        source.luma.samples,
        target.luma.samples,
        at + (quadrant & 1) * 8 + (quadrant & 2) * 4 * stride,
        stride,
        tile,
        0,
        zone);
  }

  private long transformChroma(int at, int component, short[] zone) {
    return Kernels.TRANSFORM.forward8x8(
        source.chroma(component).samples,
        target.chroma(component).samples,
        at,
        target.cb.stride,
        tile,
        0,
        zone);
  }

  /** {@code first} counts blocks in coding order. */
  private float quantizeTile(int mb, int first, long positions, int size, Quantizer quantizer) {
    float gain = 0;
    for (int i = 0; i < 4; i++) {
      int block = first < Blocks.CHROMA_AC ? Blocks.reorder(first + i) : first + i;
      gain +=
          quantizeBlock(
              mb,
              block,
              Tile.corner(i),
              (char) (positions >> 16 * i) & ~(size & 1),
              size,
              quantizer);
    }
    return gain;
  }

  private float quantizeBlock(
      int mb, int block, int corner, int positions, int size, Quantizer quantizer) {
    if (positions == 0) {
      levels.clearBlocks(mb, 1 << block);
      return -lambda;
    }
    levels.setSignificance(
        mb,
        block,
        quantizer.quantize(
            tile,
            corner,
            positions,
            BlockContext.of(mbs, mb, block),
            size,
            levels.values,
            Levels.start(mb, block)));
    return quantizer.gain();
  }

  private float quantizeDc(int mb, int block, int size, Quantizer quantizer) {
    levels.setSignificance(
        mb,
        block,
        quantizer.quantizeDc(
            dc, size, BlockContext.of(mbs, mb, block), levels.values, Levels.start(mb, block)));
    return quantizer.gain();
  }

  /**
   * What a bit of a level is worth. It is less than that of other bits, as later pictures inherit
   * the error.
   */
  float levelLambda() {
    return lambda;
  }
}
