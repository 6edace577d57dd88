package io.mendcast.codec.h264.encode;

import io.mendcast.codec.kernel.InterpolationKernels;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Plane;
import io.mendcast.codec.pixel.Prefetcher;

/**
 * The half-sample planes of a reference frame, as luma layers 1 to 3: right, below and both. With
 * them, any quarter-sample block is the mean of two stored blocks.
 */
final class HalfSamples {
  static final int LAYERS = 4;

  /** How far beyond the frame the planes reach. */
  static final int MARGIN = 16;

  private final int stride;
  private final int[] firstOffsets = new int[16];
  private final int[] secondOffsets = new int[16];

  HalfSamples(Plane luma) {
    stride = luma.stride;
    for (int fraction = 0; fraction < 16; fraction++) {
      int x = fraction & 3;
      int y = fraction >> 2;
      // Diagonal positions take the two neighbours that are half samples in one direction only.
      int crossed = (x & y & 1) & ~(x >> 1 ^ y >> 1);
      firstOffsets[fraction] = offset(luma, (x + crossed) >> 1, y >> 1);
      secondOffsets[fraction] = offset(luma, (x + 1 - crossed) >> 1, (y + 1) >> 1);
    }
  }

  private static int offset(Plane luma, int halfX, int halfY) {
    return ((halfX & 1) + 2 * (halfY & 1)) * luma.layerSize
        + (halfY >> 1) * luma.stride
        + (halfX >> 1);
  }

  /** Computes the planes for rows of 16 samples, counted from the top of the margin. */
  static void compute(Plane luma, int firstRow, int endRow) {
    short[] samples = luma.samples;
    short[] scratch = new short[InterpolationKernels.CENTRE_SCRATCH];
    Prefetcher prefetcher = new Prefetcher();
    for (int y = 16 * firstRow - MARGIN; y < 16 * endRow - MARGIN; y += 16) {
      prefetcher.fetch(luma, y, 16);
      for (int x = -MARGIN; x < luma.width + MARGIN; x += 16) {
        int at = luma.offset(x, y);
        Kernels.INTERPOLATION.sixTap(
            samples, at, luma.stride, 1, samples, at + luma.layerSize, luma.stride, 16);
        Kernels.INTERPOLATION.sixTap(
            samples,
            at,
            luma.stride,
            luma.stride,
            samples,
            at + 2 * luma.layerSize,
            luma.stride,
            16);
        Kernels.INTERPOLATION.centre(
            samples, at, luma.stride, samples, at + 3 * luma.layerSize, luma.stride, 16, scratch);
      }
    }
  }

  static int rows(Plane luma) {
    return (luma.height + 2 * MARGIN) / 16;
  }

  /** From a block's own place to the first of the two blocks that a vector selects. */
  int first(int x, int y) {
    return (y >> 2) * stride + (x >> 2) + firstOffsets[(y & 3) << 2 | (x & 3)];
  }

  int second(int x, int y) {
    return (y >> 2) * stride + (x >> 2) + secondOffsets[(y & 3) << 2 | (x & 3)];
  }
}
