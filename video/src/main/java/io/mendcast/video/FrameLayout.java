package io.mendcast.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where the samples of a stored frame lie, and how they become an 8-bit 4:2:0 picture. */
final class FrameLayout {
  /** Offsets and steps count samples. A shift is the log2 of the plane's subsampling. */
  private record Plane(int offset, int step, int stride, int shiftX, int shiftY) {}

  private final PictureSize size;
  private final int bitDepth;
  private final int samples;
  private final List<Plane> planes;

  private FrameLayout(PictureSize size, int bitDepth, int samples, Plane... planes) {
    this.size = size;
    this.bitDepth = bitDepth;
    this.samples = samples;
    this.planes = List.of(planes);
  }

  static FrameLayout mono(PictureSize size, int bitDepth) {
    return new FrameLayout(size, bitDepth, area(size), lumaPlane(size));
  }

  static FrameLayout planar(PictureSize size, int shiftX, int shiftY, int bitDepth, boolean alpha) {
    int stride = shiftUp(size.width(), shiftX);
    int chromaArea = stride * shiftUp(size.height(), shiftY);
    return new FrameLayout(
        size,
        bitDepth,
        area(size) * (alpha ? 2 : 1) + 2 * chromaArea,
        lumaPlane(size),
        new Plane(area(size), 1, stride, shiftX, shiftY),
        new Plane(area(size) + chromaArea, 1, stride, shiftX, shiftY));
  }

  /** {@code stride} is the bytes in a luma row, or 0 if rows have no padding. */
  static FrameLayout raw(PictureSize size, RawLayout layout, int stride) {
    int pairs = shiftUp(size.width(), 1);
    int least = layout == RawLayout.YUYV ? 4 * pairs : size.width();
    if (stride != 0 && stride < least) {
      throw new IllegalArgumentException(
          "a row of "
              + size
              + " "
              + layout
              + " takes "
              + least
              + " bytes, which is more than --stride");
    }
    int row = Math.max(least, stride);
    int luma = row * size.height();
    int halfRow = shiftUp(row, 1);
    int chroma = halfRow * shiftUp(size.height(), 1);
    return switch (layout) {
      case I420 ->
          new FrameLayout(
              size,
              8,
              luma + 2 * chroma,
              new Plane(0, 1, row, 0, 0),
              new Plane(luma, 1, halfRow, 1, 1),
              new Plane(luma + chroma, 1, halfRow, 1, 1));
      case NV12 ->
          new FrameLayout(
              size,
              8,
              luma + 2 * chroma,
              new Plane(0, 1, row, 0, 0),
              new Plane(luma, 2, 2 * halfRow, 1, 1),
              new Plane(luma + 1, 2, 2 * halfRow, 1, 1));
      case YUYV ->
          new FrameLayout(
              size,
              8,
              luma,
              new Plane(0, 2, row, 0, 0),
              new Plane(1, 4, row, 1, 0),
              new Plane(3, 4, row, 1, 0));
    };
  }

  int frameBytes() {
    return bitDepth > 8 ? 2 * samples : samples;
  }

  /** What {@link #unpack} discards, in words for the user. */
  List<String> losses() {
    List<String> losses = new ArrayList<>();
    if (size.width() % 2 != 0 || size.height() % 2 != 0) {
      losses.add(size + " is cropped to " + new PictureSize(size.width() & ~1, size.height() & ~1));
    }
    if (bitDepth > 8) {
      losses.add(bitDepth + "-bit samples are rounded to 8 bits");
    }
    if (planes.size() > 1 && planes.get(1).shiftY == 0) {
      losses.add("chroma is reduced to 4:2:0");
    }
    return losses;
  }

  void unpack(byte[] frame, Picture into) {
    resample(frame, planes.get(0), 0, into.luma(), into.width());
    if (planes.size() == 1) {
      Arrays.fill(into.cb(), (byte) 128);
      Arrays.fill(into.cr(), (byte) 128);
    } else {
      resample(frame, planes.get(1), 1, into.cb(), into.width() / 2);
      resample(frame, planes.get(2), 1, into.cr(), into.width() / 2);
    }
  }

  private void resample(byte[] frame, Plane plane, int shift, byte[] target, int width) {
    boolean asStored =
        bitDepth == 8 && plane.step == 1 && plane.shiftX == shift && plane.shiftY == shift;
    for (int y = 0; y < target.length / width; y++) {
      if (asStored) {
        System.arraycopy(frame, plane.offset + y * plane.stride, target, y * width, width);
        continue;
      }
      for (int x = 0; x < width; x++) {
        target[y * width + x] = mean(frame, plane, x << shift, y << shift, shift);
      }
    }
  }

  /** The mean over the square of {@code 1 << shift} luma positions that starts at (x, y). */
  private byte mean(byte[] frame, Plane plane, int x, int y, int shift) {
    int sum = 0;
    for (int row = y; row < y + (1 << shift); row++) {
      int start = plane.offset + (row >> plane.shiftY) * plane.stride;
      for (int column = x; column < x + (1 << shift); column++) {
        sum += sample(frame, start + (column >> plane.shiftX) * plane.step);
      }
    }
    int excessBits = 2 * shift + bitDepth - 8;
    return (byte) Math.min(255, (sum + (1 << excessBits >> 1)) >> excessBits);
  }

  private int sample(byte[] frame, int index) {
    return bitDepth == 8
        ? frame[index] & 255
        : frame[2 * index] & 255 | (frame[2 * index + 1] & 255) << 8;
  }

  private static Plane lumaPlane(PictureSize size) {
    return new Plane(0, 1, size.width(), 0, 0);
  }

  private static int area(PictureSize size) {
    return size.width() * size.height();
  }

  private static int shiftUp(int length, int shift) {
    return (length + (1 << shift) - 1) >> shift;
  }
}
