package io.mendcast.video.scale;

import io.mendcast.video.Picture;
import io.mendcast.video.kernel.ScaleKernels;
import io.mendcast.video.kernel.Simd;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Halves and doubles a picture's width and height. It is softer than {@link Resampling}, and many
 * times as fast.
 */
public final class Halving {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  /** A smaller picture loses more at half its size than by dropping a few frames. */
  public static final int LEAST_SAMPLES = 1600 * 900;

  private static final long LOW_BYTES = 0x00FF_00FF_00FF_00FFL;
  private static final long ONES = 0x0001_0001_0001_0001L;

  private static final ScaleKernels KERNELS = Simd.choose(ScaleKernels.class, new ScaleKernels());

  private Halving() {}

  public static boolean isHalfOf(Picture small, Picture large) {
    return large.hasSize(2 * small.width(), 2 * small.height());
  }

  /** Each sample is the mean of four. */
  public static void halve(Picture large, Picture small) {
    halve(large.luma(), small.luma(), small.width());
    halve(large.cb(), small.cb(), small.width() / 2);
    halve(large.cr(), small.cr(), small.width() / 2);
  }

  /** Bilinear. */
  public static void redouble(Picture small, Picture large) {
    redouble(small.luma(), large.luma(), small.width());
    redouble(small.cb(), large.cb(), small.width() / 2);
    redouble(small.cr(), large.cr(), small.width() / 2);
  }

  private static void halve(byte[] from, byte[] to, int width) {
    for (int row = 0; row < to.length; row += width) {
      int x = 0;
      for (; x + 4 <= width; x += 4) {
        long upper = (long) LONGS.get(from, 4 * row + 2 * x);
        long lower = (long) LONGS.get(from, 4 * row + 2 * (width + x));
        long means =
            ((upper & LOW_BYTES)
                        + (upper >>> 8 & LOW_BYTES)
                        + (lower & LOW_BYTES)
                        + (lower >>> 8 & LOW_BYTES)
                        + 2 * ONES)
                    >>> 2
                & LOW_BYTES;
        long pairs = (means | means >>> 8) & 0x0000_FFFF_0000_FFFFL;
        INTS.set(to, row + x, (int) (pairs | pairs >>> 16));
      }
      for (; x < width; x++) {
        int at = 4 * row + 2 * x;
        to[row + x] =
            (byte)
                (((from[at] & 0xFF)
                        + (from[at + 1] & 0xFF)
                        + (from[at + 2 * width] & 0xFF)
                        + (from[at + 2 * width + 1] & 0xFF)
                        + 2)
                    >> 2);
      }
    }
  }

  private static void redouble(byte[] from, byte[] to, int width) {
    for (int row = 0; row < from.length; row += width) {
      int above = Math.max(0, row - width);
      int below = Math.min(from.length - width, row + width);
      KERNELS.doubleRow(from, row, above, width, 0, width, to, 4 * row);
      KERNELS.doubleRow(from, row, below, width, 0, width, to, 4 * row + 2 * width);
    }
  }
}
