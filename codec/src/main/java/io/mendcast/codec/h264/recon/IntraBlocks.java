package io.mendcast.codec.h264.recon;

import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Plane;
import java.util.Arrays;

/** Intra prediction of whole luma (8.3.3) and chroma (8.3.4) blocks, in place. */
public final class IntraBlocks {
  private static final int BOTH = Macroblocks.LEFT | Macroblocks.TOP;

  private IntraBlocks() {}

  public static void luma(Plane plane, int at, int mode, int usable) {
    short[] samples = plane.samples;
    int stride = plane.stride;
    switch (mode) {
      case 0 -> Kernels.BLOCKS.copy(samples, at - stride, 0, samples, at, stride, 16, 16);
      case 1 -> horizontal(samples, at, stride, 16);
      case 2 -> {
        Arrays.fill(
            samples,
            at,
            at + 16,
            dc(sum(samples, at - 1, stride, 16), sum(samples, at - stride, 1, 16), usable, 4));
        Kernels.BLOCKS.copy(samples, at, 0, samples, at + stride, stride, 16, 15);
      }
      default -> plane(samples, at, stride, 16, 5);
    }
  }

  public static void chroma(Plane plane, int at, int mode, int usable) {
    short[] samples = plane.samples;
    int stride = plane.stride;
    switch (mode) {
      case 0 -> chromaDc(samples, at, stride, usable & BOTH);
      case 1 -> horizontal(samples, at, stride, 8);
      case 2 -> Kernels.BLOCKS.copy(samples, at - stride, 0, samples, at, stride, 8, 8);
      default -> plane(samples, at, stride, 8, 34);
    }
  }

  private static void horizontal(short[] samples, int at, int stride, int size) {
    for (int y = 0, row = at; y < size; y++, row += stride) {
      Arrays.fill(samples, row, row + size, samples[row - 1]);
    }
  }

  private static void chromaDc(short[] samples, int at, int stride, int usable) {
    for (int y = 0; y < 8; y += 4) {
      int row = at + y * stride;
      int left = sum(samples, row - 1, stride, 4);
      for (int x = 0; x < 8; x += 4) {
        // Off the diagonal, a block prefers the edge that it touches.
        int sides =
            usable == BOTH && x != y ? (x > y ? Macroblocks.TOP : Macroblocks.LEFT) : usable;
        Arrays.fill(
            samples, row + x, row + x + 4, dc(left, sum(samples, at - stride + x, 1, 4), sides, 2));
      }
      Kernels.BLOCKS.copy(samples, row, 0, samples, row + stride, stride, 8, 3);
    }
  }

  /** The mean of the usable edges, each of {@code 1 << log2Size} samples. */
  static short dc(int leftSum, int topSum, int usable, int log2Size) {
    if ((usable & BOTH) == 0) {
      return 128;
    }
    int sum =
        ((usable & Macroblocks.LEFT) != 0 ? leftSum : topSum)
            + ((usable & Macroblocks.TOP) != 0 ? topSum : leftSum);
    return (short) ((sum + (1 << log2Size)) >> (log2Size + 1));
  }

  private static int sum(short[] samples, int at, int step, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += samples[at + i * step];
    }
    return sum;
  }

  private static void plane(short[] samples, int at, int stride, int size, int scale) {
    int centre = size / 2 - 1;
    int horizontal = 0;
    int vertical = 0;
    for (int i = 1; i <= size / 2; i++) {
      horizontal += i * (samples[at - stride + centre + i] - samples[at - stride + centre - i]);
      vertical +=
          i * (samples[at - 1 + (centre + i) * stride] - samples[at - 1 + (centre - i) * stride]);
    }
    int slopeX = (scale * horizontal + 32) >> 6;
    int slopeY = (scale * vertical + 32) >> 6;
    int corner =
        16 * (samples[at - 1 + (size - 1) * stride] + samples[at - stride + size - 1] + 1)
            - centre * (slopeX + slopeY);
    Kernels.INTERPOLATION.gradient(samples, at, stride, size, corner, slopeX, slopeY);
  }
}
