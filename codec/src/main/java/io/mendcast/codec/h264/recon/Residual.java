package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.kernel.Transform8x8Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/** Scales a macroblock's levels and adds their inverse transform to its prediction (8.5). */
public final class Residual {
  private final Macroblocks mbs;
  private final Levels levels;
  private final short[] strip = new short[Strip.SIZE];
  private final int[] dc = new int[16];
  private final short[] pair = new short[Transform8x8Kernels.SIZE];
  private final short[] scratch = new short[Transform8x8Kernels.SCRATCH];
  private ScalingMatrix matrix = ScalingMatrix.FLAT;

  public Residual(Macroblocks mbs) {
    this.mbs = mbs;
    levels = mbs.levels;
  }

  /** Takes up a slice's scaling lists. Until then, they are flat. */
  void begin(SliceHeader header) {
    matrix = matrix.forSlice(header);
  }

  /** Adds one block of an Intra 8x8 macroblock, at the block's own offset. */
  public void addBlock8x8(Plane luma, int at, int mb, int block) {
    if (scale8x8(mb, block, matrix.of8x8(true), 0)) {
      Kernels.TRANSFORM_8X8.inverse(pair, luma.samples, at, luma.stride, scratch);
    }
  }

  /** Adds one block of an Intra 4x4 macroblock, at the block's own offset. */
  public void addBlock(Plane luma, int at, int mb, int block) {
    if (levels.significance(mb, block) != 0) {
      scale(mb, block, matrix.of4x4(true, 0), mbs.qp(mb), 0);
      Kernels.TRANSFORM.inverse(strip, 1, luma.samples, at, luma.stride);
    }
  }

  /** Adds the luma of an inter or Intra 16x16 macroblock. */
  public void addLuma(Plane luma, int at, int mb) {
    if (mbs.hasTransform8x8(mb)) {
      addLuma8x8(luma, at, mb);
      return;
    }
    int coded = levels.codedBlocks(mb);
    int qp = mbs.qp(mb);
    int[] factors = matrix.of4x4(MbType.isIntra(mbs.type(mb)), 0);
    boolean hasDc = (coded & 1 << Blocks.LUMA_DC) != 0;
    if (hasDc) {
      loadLumaDc(mb);
    }
    for (int first = 0; first < 16; first += 4) {
      int blocks = hasDc ? 15 : coded >> first & 15;
      if (blocks != 0) {
        for (; blocks != 0; blocks &= blocks - 1) {
          int i = Integer.numberOfTrailingZeros(blocks);
          scale(mb, first + i, factors, qp, 4 * i);
          if (hasDc) {
            strip[4 * i] = (short) ((dc[first + i] * factors[16 * qp] + 32) >> 6);
          }
        }
        Kernels.TRANSFORM.inverse(strip, 4, luma.samples, at + first * luma.stride, luma.stride);
      }
    }
  }

  private void addLuma8x8(Plane luma, int at, int mb) {
    int[] factors = matrix.of8x8(false);
    for (int block = 0; block < 16; block += 8) {
      boolean left = scale8x8(mb, block, factors, 0);
      if (scale8x8(mb, block + 2, factors, 8) || left) {
        Kernels.TRANSFORM_8X8.inverse(
            pair, luma.samples, at + block * luma.stride, luma.stride, scratch);
      }
    }
  }

  /** Returns whether the block has a level. */
  private boolean scale8x8(int mb, int block, int[] factors, int corner) {
    if ((levels.codedBlocks(mb) >> block & 0x33) == 0) {
      return false;
    }
    int start = Levels.start(mb, block);
    int first = 64 * mbs.qp(mb);
    for (long rest = levels.significance8x8(mb, block); rest != 0; rest &= rest - 1) {
      int position = Long.numberOfTrailingZeros(rest);
      pair[corner + Transform8x8Kernels.offset(position)] =
          (short)
              ((levels.values[start + Levels.offset8x8(position)] * factors[first + position] + 32)
                  >> 6);
    }
    return true;
  }

  private void loadLumaDc(int mb) {
    for (int i = 0; i < 16; i++) {
      dc[Strip.rasterIndex(i)] = levels.level(mb, Blocks.LUMA_DC, i);
    }
    Hadamard.transform4x4(dc);
  }

  /** Adds both chroma components, at their offset {@code at}. */
  public void addChroma(Frame frame, int at, int mb, Pps pps) {
    int coded = levels.codedBlocks(mb);
    for (int component = 0; component < 2; component++) {
      int first = Blocks.CHROMA_AC + 4 * component;
      if ((coded & (15 << first | 1 << Blocks.CHROMA_DC + component)) != 0) {
        int qp = Scaling.chromaQp(mbs.qp(mb), pps.chromaQpOffset(component));
        int[] factors = matrix.of4x4(MbType.isIntra(mbs.type(mb)), 1 + component);
        for (int i = 0; i < 4; i++) {
          dc[i] = levels.level(mb, Blocks.CHROMA_DC + component, i);
        }
        Hadamard.transform2x2(dc);
        for (int i = 0; i < 4; i += 2) {
          scale(mb, first + i, factors, qp, 0);
          scale(mb, first + i + 1, factors, qp, 4);
          strip[0] = (short) (dc[i] * factors[16 * qp] >> 5);
          strip[4] = (short) (dc[i + 1] * factors[16 * qp] >> 5);
          Kernels.TRANSFORM.inverse(
              strip,
              2,
              frame.chroma(component).samples,
              at + 2 * i * frame.cb.stride,
              frame.cb.stride);
        }
      }
    }
  }

  private void scale(int mb, int block, int[] factors, int qp, int corner) {
    int start = Levels.start(mb, block);
    for (int rest = levels.significance(mb, block); rest != 0; rest &= rest - 1) {
      int position = Integer.numberOfTrailingZeros(rest);
      strip[corner + Strip.offset(position)] =
          (short) ((levels.values[start + position] * factors[16 * qp + position] + 8) >> 4);
    }
  }
}
