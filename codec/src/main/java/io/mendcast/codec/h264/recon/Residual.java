package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/** Scales a macroblock's levels and adds their inverse transform to its prediction (8.5). */
public final class Residual {
  private final Macroblocks mbs;
  private final Levels levels;
  private final short[] strip = new short[Strip.SIZE];
  private final int[] dc = new int[16];

  public Residual(Macroblocks mbs) {
    this.mbs = mbs;
    levels = mbs.levels;
  }

  /** Adds one block of an Intra 4x4 macroblock, at the block's own offset. */
  public void addBlock(Plane luma, int at, int mb, int block) {
    if (levels.significance(mb, block) != 0) {
      scale(mb, block, mbs.qp(mb), 0);
      Kernels.TRANSFORM.inverse(strip, 1, luma.samples, at, luma.stride);
    }
  }

  /** Adds the luma of an inter or Intra 16x16 macroblock. */
  public void addLuma(Plane luma, int at, int mb) {
    int coded = levels.codedBlocks(mb);
    int qp = mbs.qp(mb);
    boolean hasDc = (coded & 1 << Blocks.LUMA_DC) != 0;
    if (hasDc) {
      loadLumaDc(mb);
    }
    for (int first = 0; first < 16; first += 4) {
      int blocks = hasDc ? 15 : coded >> first & 15;
      if (blocks != 0) {
        for (; blocks != 0; blocks &= blocks - 1) {
          int i = Integer.numberOfTrailingZeros(blocks);
          scale(mb, first + i, qp, 4 * i);
          if (hasDc) {
            strip[4 * i] = (short) ((dc[first + i] * Scaling.factor(qp, 0) + 2) >> 2);
          }
        }
        Kernels.TRANSFORM.inverse(strip, 4, luma.samples, at + first * luma.stride, luma.stride);
      }
    }
  }

  private void loadLumaDc(int mb) {
    for (int i = 0; i < 16; i++) {
      dc[Strip.rasterIndex(i)] = levels.level(mb, Blocks.LUMA_DC, i);
    }
    Hadamard.transform4x4(dc);
  }

  /** Adds both chroma components, at their offset {@code at}. */
  public void addChroma(Frame frame, int at, int mb, int chromaQpOffset) {
    int coded = levels.codedBlocks(mb);
    for (int component = 0; component < 2; component++) {
      int first = Blocks.CHROMA_AC + 4 * component;
      if ((coded & (15 << first | 1 << Blocks.CHROMA_DC + component)) != 0) {
        int qp = Scaling.chromaQp(mbs.qp(mb), chromaQpOffset);
        for (int i = 0; i < 4; i++) {
          dc[i] = levels.level(mb, Blocks.CHROMA_DC + component, i);
        }
        Hadamard.transform2x2(dc);
        for (int i = 0; i < 4; i += 2) {
          scale(mb, first + i, qp, 0);
          scale(mb, first + i + 1, qp, 4);
          strip[0] = (short) (dc[i] * Scaling.factor(qp, 0) >> 1);
          strip[4] = (short) (dc[i + 1] * Scaling.factor(qp, 0) >> 1);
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

  private void scale(int mb, int block, int qp, int corner) {
    int start = Levels.start(mb, block);
    for (int rest = levels.significance(mb, block); rest != 0; rest &= rest - 1) {
      int position = Integer.numberOfTrailingZeros(rest);
      strip[corner + Strip.offset(position)] =
          (short) (levels.values[start + position] * Scaling.factor(qp, position));
    }
  }
}
