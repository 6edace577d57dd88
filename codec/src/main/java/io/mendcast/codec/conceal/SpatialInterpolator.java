package io.mendcast.codec.conceal;

import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/** Fills a macroblock from the nearest decoded samples in four directions, by inverse distance. */
final class SpatialInterpolator {
  private SpatialInterpolator() {}

  /** Returns false, and does nothing, if its row and column hold no decoded macroblock. */
  static boolean fill(TrackedFrame current, int mb) {
    Frame frame = current.frame;
    int mbX = mb % frame.widthInMbs;
    int mbY = mb / frame.widthInMbs;
    Gap gap =
        new Gap(
            distance(current, mbX, mbY, 0, -1),
            distance(current, mbX, mbY, 0, 1),
            distance(current, mbX, mbY, -1, 0),
            distance(current, mbX, mbY, 1, 0));
    if (gap.up + gap.down + gap.left + gap.right == 0) {
      return false;
    }
    fill(frame.luma, mbX, mbY, 16, gap);
    fill(frame.cb, mbX, mbY, 8, gap);
    fill(frame.cr, mbX, mbY, 8, gap);
    return true;
  }

  /** Macroblocks to the nearest decoded one on each side, or 0 where there is none. */
  private record Gap(int up, int down, int left, int right) {}

  private static int distance(TrackedFrame current, int mbX, int mbY, int stepX, int stepY) {
    int reach = stepX == 0 ? current.frame.heightInMbs : current.frame.widthInMbs;
    for (int distance = 1; distance < reach; distance++) {
      if (current.isDecoded(mbX + distance * stepX, mbY + distance * stepY)) {
        return distance;
      }
    }
    return 0;
  }

  private static void fill(Plane plane, int mbX, int mbY, int size, Gap gap) {
    short[] samples = plane.samples;
    for (int y = 0; y < size; y++) {
      int up = samplesTo(gap.up, size, y);
      int down = samplesTo(gap.down, size, size - 1 - y);
      for (int x = 0; x < size; x++) {
        int left = samplesTo(gap.left, size, x);
        int right = samplesTo(gap.right, size, size - 1 - x);
        int at = plane.offset(mbX * size + x, mbY * size + y);
        float sum =
            weight(up) * samples[at - up * plane.stride]
                + weight(down) * samples[at + down * plane.stride]
                + weight(left) * samples[at - left]
                + weight(right) * samples[at + right];
        samples[at] =
            (short) Math.round(sum / (weight(up) + weight(down) + weight(left) + weight(right)));
      }
    }
  }

  private static int samplesTo(int mbs, int size, int inside) {
    return mbs == 0 ? 0 : (mbs - 1) * size + inside + 1;
  }

  private static float weight(int distance) {
    return distance == 0 ? 0 : 1f / distance;
  }
}
