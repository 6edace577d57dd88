package io.mendcast.codec.pixel;

import io.mendcast.codec.kernel.Kernels;
import java.util.Arrays;

/**
 * One colour component, with a border that repeats its edges so that prediction needs no bounds.
 * Samples are 0 to 255 but held as shorts: the kernels compute in 16 bits, and so never convert.
 */
public final class Plane {
  public final short[] samples;
  public final int width;
  public final int height;
  public final int border;
  public final int stride;

  /** The distance in {@link #samples} from one layer to the next. */
  public final int layerSize;

  private final int origin;

  Plane(int width, int height, int border, int layers) {
    this.width = width;
    this.height = height;
    this.border = border;
    stride = width + 2 * border;
    layerSize = stride * (height + 2 * border);
    origin = border * stride + border;
    samples = new short[layerSize * layers];
  }

  public int offset(int x, int y) {
    return origin + y * stride + x;
  }

  void fill(int value) {
    Arrays.fill(samples, (short) value);
  }

  void extendBorders() {
    for (int y = 0, row = origin; y < height; y++, row += stride) {
      Arrays.fill(samples, row - border, row, samples[row]);
      Arrays.fill(samples, row + width, row + width + border, samples[row + width - 1]);
    }
    for (int y = 1; y <= border; y++) {
      System.arraycopy(samples, offset(-border, 0), samples, offset(-border, -y), stride);
      System.arraycopy(
          samples, offset(-border, height - 1), samples, offset(-border, height - 1 + y), stride);
    }
  }

  /** Takes a packed plane of at most this size, and repeats its last column and row to fill up. */
  void load(byte[] packed, int packedWidth, int packedHeight) {
    for (int y = 0; y < height; y++) {
      int row = offset(0, y);
      Kernels.BLOCKS.widen(
          packed, Math.min(y, packedHeight - 1) * packedWidth, samples, row, packedWidth);
      Arrays.fill(samples, row + packedWidth, row + width, samples[row + packedWidth - 1]);
    }
  }

  void store(byte[] packed, int left, int top, int packedWidth, int packedHeight) {
    for (int y = 0; y < packedHeight; y++) {
      Kernels.BLOCKS.narrow(samples, offset(left, top + y), packed, y * packedWidth, packedWidth);
    }
  }

  void copyBlock(Plane from, int x, int y, int size) {
    int at = offset(x, y);
    Kernels.BLOCKS.copy(from.samples, at, stride, samples, at, stride, size, size);
  }
}
