package io.mendcast.codec.pixel;

import io.mendcast.codec.kernel.InterpolationKernels;
import io.mendcast.codec.kernel.Kernels;

/**
 * Predicts blocks at quarter-sample motion (H.264 8.4.2.2). Holds scratch space: one per thread.
 */
public final class InterPredictor {
  private static final int SCRATCH_STRIDE = 16;
  private static final int SECOND = 16 * SCRATCH_STRIDE;

  private final short[] scratch = new short[2 * SECOND];
  private final short[] taps = new short[InterpolationKernels.CENTRE_SCRATCH];

  /** Predicts the luma block at {@code x, y} and its chroma into the same place of {@code to}. */
  public void predict(Frame from, Frame to, int x, int y, int width, int height, int vector) {
    luma(
        from.luma,
        x,
        y,
        width,
        height,
        vector,
        to.luma.samples,
        to.luma.offset(x, y),
        to.luma.stride);
    chroma(from, to, x, y, width, height, vector);
  }

  /** Predicts both chroma blocks that belong to the luma block at {@code x, y}. */
  public static void chroma(Frame from, Frame to, int x, int y, int width, int height, int vector) {
    int at = to.cb.offset(x >> 1, y >> 1);
    chroma(
        from.cb, x >> 1, y >> 1, width >> 1, height >> 1, vector, to.cb.samples, at, to.cb.stride);
    chroma(
        from.cr, x >> 1, y >> 1, width >> 1, height >> 1, vector, to.cr.samples, at, to.cr.stride);
  }

  /** Predicts one chroma block of up to 8x8; the position is in chroma samples. */
  public static void chroma(
      Plane from,
      int x,
      int y,
      int width,
      int height,
      int vector,
      short[] out,
      int at,
      int outStride) {
    int source =
        from.offset(
            clamp(x + (Vectors.x(vector) >> 3), -9, from.width),
            clamp(y + (Vectors.y(vector) >> 3), -9, from.height));
    if ((vector & 0x70007) == 0) {
      Kernels.BLOCKS.copy(from.samples, source, from.stride, out, at, outStride, width, height);
    } else {
      Kernels.INTERPOLATION.bilinear(
          from.samples,
          source,
          from.stride,
          out,
          at,
          outStride,
          width,
          height,
          vector & 7,
          vector >> 16 & 7);
    }
  }

  /** Predicts one luma block of up to 16x16. */
  public void luma(
      Plane from,
      int x,
      int y,
      int width,
      int height,
      int vector,
      short[] out,
      int at,
      int outStride) {
    // Beyond the edge all samples repeat, so a block further out equals one just outside.
    int source =
        from.offset(
            clamp(x + (Vectors.x(vector) >> 2), -19, from.width + 2),
            clamp(y + (Vectors.y(vector) >> 2), -19, from.height + 2));
    int fractionX = vector & 3;
    int fractionY = vector >> 16 & 3;
    if ((fractionX | fractionY) == 0) {
      Kernels.BLOCKS.copy(from.samples, source, from.stride, out, at, outStride, width, height);
    } else if (((fractionX | fractionY) & 1) != 0) {
      quarter(from, source, fractionX, fractionY, width, height, out, at, outStride);
    } else if (width == 16) {
      half(from, source, fractionX, fractionY, height, out, at, outStride);
    } else {
      half(from, source, fractionX, fractionY, height, scratch, 0, SCRATCH_STRIDE);
      Kernels.BLOCKS.copy(scratch, 0, SCRATCH_STRIDE, out, at, outStride, width, height);
    }
  }

  /** A quarter sample is the mean of the two nearest whole or half samples (Figure 8-4). */
  private void quarter(
      Plane from,
      int source,
      int fractionX,
      int fractionY,
      int width,
      int height,
      short[] out,
      int at,
      int outStride) {
    int nearestRow = source + (fractionY == 3 ? from.stride : 0);
    int right = fractionX == 3 ? 1 : 0;
    if (fractionX == 0 || fractionY == 0) {
      half(
          from,
          source,
          fractionX == 0 ? 0 : 2,
          fractionY == 0 ? 0 : 2,
          height,
          scratch,
          0,
          SCRATCH_STRIDE);
      Kernels.BLOCKS.mean(
          from.samples,
          nearestRow + right,
          from.stride,
          scratch,
          0,
          SCRATCH_STRIDE,
          out,
          at,
          outStride,
          width,
          height);
      return;
    }
    half(from, nearestRow, 2, fractionY == 2 ? 2 : 0, height, scratch, 0, SCRATCH_STRIDE);
    half(from, source + right, fractionX == 2 ? 2 : 0, 2, height, scratch, SECOND, SCRATCH_STRIDE);
    Kernels.BLOCKS.mean(
        scratch,
        0,
        SCRATCH_STRIDE,
        scratch,
        SECOND,
        SCRATCH_STRIDE,
        out,
        at,
        outStride,
        width,
        height);
  }

  private void half(
      Plane from,
      int source,
      int fractionX,
      int fractionY,
      int height,
      short[] out,
      int at,
      int outStride) {
    if (fractionX == fractionY) {
      Kernels.INTERPOLATION.centre(
          from.samples, source, from.stride, out, at, outStride, height, taps);
    } else {
      Kernels.INTERPOLATION.sixTap(
          from.samples,
          source,
          from.stride,
          fractionY == 0 ? 1 : from.stride,
          out,
          at,
          outStride,
          height);
    }
  }

  private static int clamp(int value, int min, int max) {
    return Math.max(min, Math.min(max, value));
  }
}
