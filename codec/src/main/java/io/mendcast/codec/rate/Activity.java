package io.mendcast.codec.rate;

import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/** How much detail a frame has, which predicts its size as a keyframe. */
public final class Activity {
  private Activity() {}

  /** The sum of absolute differences between diagonal neighbours. */
  public static long of(Frame frame) {
    Plane luma = frame.luma;
    long sum = 0;
    for (int y = 0; y < luma.height; y += 16) {
      for (int x = 0; x < luma.width; x += 16) {
        int at = luma.offset(Math.min(x, Math.max(0, luma.width - 17)), y);
        sum +=
            Kernels.DISTORTION.sad(
                    luma.samples,
                    at,
                    luma.samples,
                    at + luma.stride + 1,
                    luma.stride,
                    luma.width > 16 ? 16 : 8,
                    15)
                + 128;
      }
    }
    return sum;
  }
}
