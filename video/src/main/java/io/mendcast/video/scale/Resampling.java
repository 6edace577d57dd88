package io.mendcast.video.scale;

import io.mendcast.video.Picture;
import java.util.Arrays;

/** Changes the size of pictures, with a bicubic filter. */
public final class Resampling {
  /**
   * The sharpness of ffmpeg's default filter, so that a reference comes out much as its sender
   * scaled it.
   */
  private static final double SHARPNESS = 0.6;

  /** Shapes that differ by less than this count as the same. */
  private static final double ROUNDING = 0.015;

  /**
   * The same between the sizes of one stream, whose samples may change their shape, as from CIF to
   * VGA.
   */
  private static final double SAMPLE_SHAPES = 0.15;

  private static final int WEIGHT_BITS = 10;

  private Resampling() {}

  /**
   * Fills {@code to} with a picture of a stream whose size may have changed. One that has turned
   * gets bars.
   */
  public static void fit(Picture from, Picture to) {
    if (differ(from, to, SAMPLE_SHAPES)) {
      letterbox(from, 1, to);
    } else {
      stretch(from, to);
    }
  }

  public static void stretch(Picture from, Picture to) {
    if (from.hasSize(to.width(), to.height())) {
      to.copyFrom(from);
    } else {
      place(from, to, to.width(), to.height());
    }
  }

  /**
   * Where the shapes differ, keeps that of {@code from}, whose samples are so much wider than high,
   * between black bars.
   */
  public static void letterbox(Picture from, double sampleAspect, Picture to) {
    if (!differ(from, to, ROUNDING)) {
      stretch(from, to);
      return;
    }
    double shape = sampleAspect * from.width() / from.height();
    Arrays.fill(to.luma(), (byte) 16);
    Arrays.fill(to.cb(), (byte) 128);
    Arrays.fill(to.cr(), (byte) 128);
    place(from, to, even(to.height() * shape, to.width()), even(to.width() / shape, to.height()));
  }

  private static boolean differ(Picture from, Picture to, double tolerance) {
    return Math.abs((double) from.width() * to.height() / from.height() / to.width() - 1)
        >= tolerance;
  }

  private static int even(double length, int most) {
    return (int) Math.min(most, Math.max(2, 2 * Math.round(length / 2)));
  }

  /** Scales to a size, in the middle of {@code to}. */
  private static void place(Picture from, Picture to, int width, int height) {
    int left = (to.width() - width) / 4;
    int top = (to.height() - height) / 4;
    scale(
        from.luma(),
        new Filter(from.width(), width),
        new Filter(from.height(), height),
        to.luma(),
        2 * (top * to.width() + left),
        to.width());
    Filter across = new Filter(from.width() / 2, width / 2);
    Filter down = new Filter(from.height() / 2, height / 2);
    int stride = to.width() / 2;
    scale(from.cb(), across, down, to.cb(), top * stride + left, stride);
    scale(from.cr(), across, down, to.cr(), top * stride + left, stride);
  }

  private static void scale(
      byte[] from, Filter across, Filter down, byte[] to, int at, int stride) {
    int[] row = new int[across.fromLength];
    for (int y = 0; y < down.toLength; y++) {
      Arrays.fill(row, 0);
      for (int tap = y * down.taps; tap < (y + 1) * down.taps; tap++) {
        int start = down.places[tap] * row.length;
        int weight = down.weights[tap];
        for (int x = 0; x < row.length; x++) {
          row[x] += weight * (from[start + x] & 0xFF);
        }
      }
      for (int x = 0; x < across.toLength; x++) {
        int sum = 1 << 2 * WEIGHT_BITS - 1;
        for (int tap = x * across.taps; tap < (x + 1) * across.taps; tap++) {
          sum += across.weights[tap] * row[across.places[tap]];
        }
        to[at + y * stride + x] = (byte) Math.max(0, Math.min(255, sum >> 2 * WEIGHT_BITS));
      }
    }
  }

  /** For each new sample along one side, the old ones that make it, and their weights. */
  private static final class Filter {
    final int fromLength;
    final int toLength;
    final int taps;
    final int[] places;
    final int[] weights;

    Filter(int fromLength, int toLength) {
      this.fromLength = fromLength;
      this.toLength = toLength;
      double step = (double) fromLength / toLength;
      double reach = Math.max(1, step);
      taps = (int) Math.ceil(4 * reach);
      places = new int[toLength * taps];
      weights = new int[places.length];
      double[] sums = new double[taps + 1];
      for (int i = 0; i < toLength; i++) {
        double centre = (i + 0.5) * step - 0.5;
        int first = (int) Math.floor(centre - 2 * reach) + 1;
        for (int tap = 0; tap < taps; tap++) {
          sums[tap + 1] = sums[tap] + cubic(Math.abs(first + tap - centre) / reach);
        }
        // Rounding the running sum makes the weights add up exactly.
        double scale = (1 << WEIGHT_BITS) / sums[taps];
        for (int tap = 0; tap < taps; tap++) {
          places[i * taps + tap] = Math.max(0, Math.min(fromLength - 1, first + tap));
          weights[i * taps + tap] =
              (int) (Math.round(scale * sums[tap + 1]) - Math.round(scale * sums[tap]));
        }
      }
    }

    private static double cubic(double x) {
      return x < 1
          ? ((2 - SHARPNESS) * x + SHARPNESS - 3) * x * x + 1
          : x < 2 ? -SHARPNESS * (x - 1) * (x - 2) * (x - 2) : 0;
    }
  }
}
