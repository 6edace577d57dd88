package io.mendcast.codec.h263.recon;

import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;
import io.mendcast.codec.pixel.Vectors;

/** Reconstructs macroblocks from the table (6), for encoder and decoder alike. */
public final class Reconstructor {
  private static final short[] ZEROS = new short[32];

  private final MacroblockTable mbs;
  private final Dct dct = new Dct();

  public Reconstructor(MacroblockTable mbs) {
    this.mbs = mbs;
  }

  public static Plane plane(Frame frame, int block) {
    return block < 4 ? frame.luma : frame.chroma(block - 4);
  }

  public static int offset(Frame frame, int mb, int block) {
    int x = mb % frame.widthInMbs;
    int y = mb / frame.widthInMbs;
    return block < 4
        ? frame.luma.offset(16 * x + 8 * (block & 1), 16 * y + 4 * (block & 2))
        : frame.cb.offset(8 * x, 8 * y);
  }

  public void reconstruct(int mb, Frame reference, Frame target, boolean roundsDown) {
    predict(mb, reference, target, roundsDown);
    for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
      if (mbs.significance(mb, block) != 0) {
        dct.addInverse(mbs, mb, block, plane(target, block), offset(target, mb, block));
      }
    }
  }

  /** The prediction of an intra macroblock is zero. */
  public void predict(int mb, Frame reference, Frame target, boolean roundsDown) {
    int x = Vectors.x(mbs.vector(mb));
    int y = Vectors.y(mbs.vector(mb));
    for (int block = 0; block < MacroblockTable.BLOCKS; block = Math.max(4, block + 1)) {
      Plane to = plane(target, block);
      int at = offset(target, mb, block);
      int size = block == 0 ? 16 : 8;
      if (mbs.mode(mb) == MacroblockTable.Mode.INTRA) {
        Kernels.BLOCKS.copy(ZEROS, 0, 0, to.samples, at, to.stride, size, size);
      } else if (block == 0) {
        interpolate(reference.luma, to, at, size, x, y, roundsDown);
      } else {
        // Table 18: chroma's quarter positions move to the half position.
        interpolate(
            plane(reference, block), to, at, size, x >> 1 | (x & 1), y >> 1 | (y & 1), roundsDown);
      }
    }
  }

  /** Half-sample prediction (6.1.2). */
  public static void interpolate(
      Plane from, Plane to, int at, int size, int x, int y, boolean roundsDown) {
    int stride = from.stride;
    int source = at + (y >> 1) * stride + (x >> 1);
    int right = x & 1;
    int below = (y & 1) * stride;
    short[] in = from.samples;
    if ((right == 0 || below == 0) && !roundsDown) {
      Kernels.BLOCKS.mean(
          in,
          source,
          stride,
          in,
          source + right + below,
          stride,
          to.samples,
          at,
          stride,
          size,
          size);
      return;
    }
    int rounding = roundsDown ? 1 : 2;
    for (int row = 0; row < size * stride; row += stride) {
      for (int i = source + row, end = i + size; i < end; i++) {
        to.samples[at - source + i] =
            (short)
                ((in[i] + in[i + right] + in[i + below] + in[i + right + below] + rounding) >> 2);
      }
    }
  }
}
