package io.mendcast.codec.h264.quantize;

import io.mendcast.codec.h264.cabac.CabacCosts;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.recon.Hadamard;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.kernel.Transform8x8Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Fills in the levels of a macroblock whose prediction stands in the target frame. Methods return
 * the gain: the squared error that the levels remove, less the worth of their bits.
 */
public final class ResidualCoder {
  private static final long WITHOUT_DC = 0xFFFE_FFFE_FFFE_FFFEL;

  /** What a coded 8x8 block adds to the cost of the pattern. */
  private static final float QUADRANT_BITS_8X8 = 0.3f;

  private final Levels levels;
  private final Frame source;
  private final Frame target;
  private final float lambda;
  private final Quantizer interLuma;
  private final Quantizer intraLuma;
  private final Quantizer interChroma;
  private final Quantizer intraChroma;
  private final Quantizer inter8x8;
  private final Quantizer intra8x8;
  private final short[] lumaSkipZone;
  private final short[] chromaSkipZone;
  private final short[] skipZone8x8;
  private final boolean high;

  /**
   * A coded quadrant costs a bit of the pattern, and its 4x4 blocks cost something even when empty.
   */
  private final float quadrantBits;

  /** What each block costs once a macroblock has any AC level in blocks of its kind. */
  private final float acBits;

  private final short[] pair = new short[Transform8x8Kernels.SIZE];
  private final short[] scratch = new short[Transform8x8Kernels.SCRATCH];
  private final short[] rowsByColumn = new short[16];
  private final short[] strip = new short[Strip.SIZE];
  private final int[] dc = new int[16];

  /** {@code costs} are those of CABAC, or null for CAVLC. */
  public ResidualCoder(
      Macroblocks mbs,
      Frame source,
      Frame target,
      QuantizerSettings luma,
      @Nullable CabacCosts costs) {

    this.source = source;
    this.target = target;
    levels = mbs.levels;
    lambda = luma.lambda();
    QuantizerSettings chroma = luma.forChroma(0);
    interLuma = quantizer(mbs, luma, costs, 16, false);
    intraLuma = quantizer(mbs, luma, costs, 16, true);
    interChroma = quantizer(mbs, chroma, costs, 16, false);
    intraChroma = quantizer(mbs, chroma, costs, 16, true);
    inter8x8 = quantizer(mbs, luma, costs, 64, false);
    intra8x8 = quantizer(mbs, luma, costs, 64, true);
    lumaSkipZone = interLuma.steps.zone(luma.skipZone());
    chromaSkipZone = interChroma.steps.zone(luma.skipZone());
    skipZone8x8 = StepSizes.of(luma.qp(), 64).zone(luma.skipZone());
    high = costs != null;
    quadrantBits = high ? 4 : 5;

    acBits = high ? 0.5f : 1;
  }

  private static Quantizer quantizer(
      Macroblocks mbs,
      QuantizerSettings settings,
      @Nullable CabacCosts costs,
      int size,
      boolean intra) {
    return costs == null
        ? new CavlcQuantizer(mbs, settings, intra)
        : new CabacQuantizer(mbs, settings, costs, size, intra);
  }

  /** Whether the prediction is so near that no coefficient leaves the skip zone. */
  public boolean isNegligible(int lumaAt, int chromaAt) {
    for (int row = 0; row < 4; row += high ? 2 : 1) {
      if (high
          ? transform8x8(lumaAt, row, skipZone8x8)
          : transform(source.luma, target.luma, lumaAt, row, 4, lumaSkipZone) != 0) {
        return false;
      }
    }
    short[] zone = chromaSkipZone;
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
  public float codeInterLuma(int mb, int at) {
    float gain = 0;
    for (int row = 0; row < 4; row += 2) {
      float left = -quadrantBits * lambda;
      float right = left;
      for (int half = row; half < row + 2; half++) {
        long positions = transform(source.luma, target.luma, at, half, 4, interLuma.deadZone);
        left += quantizeBlocks(mb, 4 * half, positions & 0xFFFF_FFFFL, 16, interLuma);
        right += quantizeBlocks(mb, 4 * half, positions & -1L << 32, 16, interLuma);
      }
      gain +=
          keepIfGaining(mb, Blocks.maskOf(row), left)
              + keepIfGaining(mb, Blocks.maskOf(row + 1), right);
    }
    return gain;
  }

  /** The same with the 8x8 transform. */
  public float codeInterLuma8x8(int mb, int at) {
    float gain = 0;
    for (int row = 0; row < 4; row += 2) {
      if (transform8x8(at, row, inter8x8.deadZone)) {
        for (int half = 0; half < 2; half++) {
          inter8x8.quantize8x8(
              mb,
              Blocks.firstOf(row + half),
              pair,
              8 * half,
              Transform8x8Kernels.scanPositions(rowsByColumn, half));
          gain +=
              keepIfGaining(
                  mb, Blocks.maskOf(row + half), inter8x8.gain - QUADRANT_BITS_8X8 * lambda);
        }
      }
    }
    return gain;
  }

  public void codeIntra8x8(int mb, int block, int at) {
    if (transform8x8(at, 0, intra8x8.deadZone)) {
      intra8x8.quantize8x8(mb, block, pair, 0, Transform8x8Kernels.scanPositions(rowsByColumn, 0));
    }
  }

  /** Transforms two blocks, and returns whether any coefficient passes the zone. */
  private boolean transform8x8(int at, int row, short[] zone) {
    int stride = source.luma.stride;
    Kernels.TRANSFORM_8X8.forward(
        source.luma.samples, target.luma.samples, at + 4 * row * stride, stride, pair, scratch);
    return Kernels.TRANSFORM_8X8.findSignificant(pair, zone, rowsByColumn);
  }

  public void codeIntra16x16(int mb, int at) {
    float gain = -16 * acBits * lambda;
    for (int row = 0; row < 4; row++) {
      gain +=
          quantizeBlocks(
              mb,
              4 * row,
              transform(source.luma, target.luma, at, row, 4, intraLuma.deadZone) & WITHOUT_DC,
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

  public void codeIntra4x4(int mb, int block, int at) {
    quantizeBlocks(
        mb,
        block,
        transform(source.luma, target.luma, at, 0, 1, intraLuma.deadZone),
        16,
        intraLuma);
  }

  public float codeChroma(int mb, int at, boolean intra) {
    Quantizer quantizer = intra ? intraChroma : interChroma;
    float acGain = -8 * acBits * lambda;
    float dcGain = 0;
    for (int component = 0; component < 2; component++) {
      for (int row = 0; row < 2; row++) {
        long positions =
            transform(
                source.chroma(component), target.chroma(component), at, row, 2, quantizer.deadZone);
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

  /** Quantizes the strip's blocks that have positions. The gain is over that of empty blocks. */
  private float quantizeBlocks(
      int mb, int firstBlock, long positions, int size, Quantizer quantizer) {
    float gain = 0;
    while (positions != 0) {
      int shift = Long.numberOfTrailingZeros(positions) & ~15;
      gain +=
          lambda * quantizer.emptyBlockBits()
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
    quantizer.quantize(mb, block, size, strip, corner, positions);
    return quantizer.gain;
  }

  private float quantizeDc(int mb, int block, int size, Quantizer quantizer) {
    quantizer.quantizeDc(mb, block, size, dc);
    return quantizer.gain;
  }
}
