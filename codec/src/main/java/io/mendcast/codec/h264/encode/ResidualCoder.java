package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.cavlc.BlockContext;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.recon.Hadamard;
import io.mendcast.codec.h264.recon.Scaling;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/**
 * Fills in the levels of a macroblock whose prediction stands in the target frame. Methods return
 * the gain: the squared error that the levels remove, less the worth of their bits.
 */
final class ResidualCoder {
  private static final long WITHOUT_DC = 0xFFFE_FFFE_FFFE_FFFEL;

  private final Macroblocks mbs;
  private final Levels levels;
  private final Frame source;
  private final Frame target;
  private final float lambda;
  private final Quantizer interLuma;
  private final Quantizer intraLuma;
  private final Quantizer interChroma;
  private final Quantizer intraChroma;
  private final short[] strip = new short[Strip.SIZE];
  private final int[] dc = new int[16];

  ResidualCoder(Macroblocks mbs, PictureTask task) {
    this.mbs = mbs;
    levels = mbs.levels;
    source = task.source();
    target = task.target();
    lambda = task.lambda() * 0.92f;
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
    for (int row = 0; row < 4; row++) {
      if (transform(source.luma, target.luma, lumaAt, row, 4, interLuma.skipZone()) != 0) {
        return false;
      }
    }
    short[] zone = interChroma.skipZone();
    for (int component = 0; component < 2; component++) {
      int sum = 0;
      for (int row = 0; row < 2; row++) {
        if (transform(source.chroma(component), target.chroma(component), chromaAt, row, 2, zone)
            != 0) {
          return false;
        }
        sum += strip[0] + strip[4];
      }
      if (Math.abs(sum) > 2 * zone[0]) {
        return false;
      }
    }
    return true;
  }

  /** The levels must be clear. */
  float codeInterLuma(int mb, int at) {
    float gain = 0;
    for (int row = 0; row < 4; row += 2) {
      // A quadrant costs a bit of the pattern and at least one for each of its blocks.
      float left = -5 * lambda;
      float right = left;
      for (int half = row; half < row + 2; half++) {
        long positions = transform(source.luma, target.luma, at, half, 4, interLuma.deadZone());
        left += quantizeBlocks(mb, 4 * half, positions & 0xFFFF_FFFFL, 16, interLuma);
        right += quantizeBlocks(mb, 4 * half, positions & -1L << 32, 16, interLuma);
      }
      gain +=
          keepIfGaining(mb, Blocks.maskOf(row), left)
              + keepIfGaining(mb, Blocks.maskOf(row + 1), right);
    }
    return gain;
  }

  void codeIntra16x16(int mb, int at) {
    float gain = -16 * lambda;
    for (int row = 0; row < 4; row++) {
      gain +=
          quantizeBlocks(
              mb,
              4 * row,
              transform(source.luma, target.luma, at, row, 4, intraLuma.deadZone()) & WITHOUT_DC,
              15,
              intraLuma);
      for (int i = 0; i < 4; i++) {
        dc[4 * row + i] = strip[4 * i];
      }
    }
    keepIfGaining(mb, Blocks.LUMA_MASK, gain);
    Hadamard.transform4x4(dc);
    quantizeDc(mb, Blocks.LUMA_DC, 16, intraLuma);
  }

  void codeIntra4x4(int mb, int block, int at) {
    quantizeBlocks(
        mb,
        block,
        transform(source.luma, target.luma, at, 0, 1, intraLuma.deadZone()),
        16,
        intraLuma);
  }

  float codeChroma(int mb, int at, boolean intra) {
    Quantizer quantizer = intra ? intraChroma : interChroma;
    float acGain = -8 * lambda;
    float dcGain = 0;
    for (int component = 0; component < 2; component++) {
      for (int row = 0; row < 2; row++) {
        long positions =
            transform(
                source.chroma(component),
                target.chroma(component),
                at,
                row,
                2,
                quantizer.deadZone());
        acGain +=
            quantizeBlocks(
                mb,
                Blocks.CHROMA_AC + 4 * component + 2 * row,
                positions & WITHOUT_DC,
                15,
                quantizer);
        dc[2 * row] = strip[0];
        dc[2 * row + 1] = strip[4];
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

  private long transform(
      Plane original, Plane predicted, int at, int row, int blocks, short[] zone) {
    return Kernels.TRANSFORM.forward(
        original.samples,
        predicted.samples,
        at + 4 * row * original.stride,
        original.stride,
        blocks,
        strip,
        zone);
  }

  /**
   * Quantizes the strip's blocks that have positions. The gain is over an empty block's one bit.
   */
  private float quantizeBlocks(
      int mb, int firstBlock, long positions, int size, Quantizer quantizer) {
    float gain = 0;
    while (positions != 0) {
      int shift = Long.numberOfTrailingZeros(positions) & ~15;
      gain +=
          lambda
              + quantizeBlock(
                  mb,
                  firstBlock + (shift >> 4),
                  shift >> 2,
                  (char) (positions >>> shift),
                  size,
                  quantizer);
      positions &= ~(0xFFFFL << shift);
    }
    return gain;
  }

  private float quantizeBlock(
      int mb, int block, int corner, int positions, int size, Quantizer quantizer) {

    levels.setSignificance(
        mb,
        block,
        quantizer.quantize(
            strip,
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
