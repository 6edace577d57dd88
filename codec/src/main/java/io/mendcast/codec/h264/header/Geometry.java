package io.mendcast.codec.h264.header;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;

/** The coded size of a picture and the window of it that is shown, in luma samples. */
public record Geometry(int widthInMbs, int heightInMbs, int left, int top, int width, int height) {
  /** As many macroblocks as 4096x2304 has. */
  public static final int MAX_MBS = 36864;

  /** The longest side that the levels for {@link #MAX_MBS} allow (A.3.1). */
  private static final int MAX_SIDE_MBS = 543;

  /** The geometry that shows {@code width} by {@code height} from the top left corner. */
  public static Geometry of(int width, int height) {
    if (width <= 0 || height <= 0 || width % 2 != 0 || height % 2 != 0) {
      throw new IllegalArgumentException(
          "H.264 needs an even picture size, not " + width + "x" + height);
    }
    Geometry geometry = new Geometry((width + 15) / 16, (height + 15) / 16, 0, 0, width, height);
    if (geometry.isTooLarge()) {
      throw new IllegalArgumentException(
          width + "x" + height + " is larger than the limit of 4096x2304; scale the input down");
    }
    return geometry;
  }

  public int mbs() {
    return widthInMbs * heightInMbs;
  }

  boolean isTooLarge() {
    return Math.max(widthInMbs, heightInMbs) > MAX_SIDE_MBS || mbs() > MAX_MBS;
  }

  static Geometry readCropping(BitReader in, int widthInMbs, int heightInMbs) {
    if (!in.flag()) {
      return new Geometry(widthInMbs, heightInMbs, 0, 0, widthInMbs * 16, heightInMbs * 16);
    }
    int left = 2 * in.ue(widthInMbs * 8 - 1, "frame_crop_left_offset");
    int right = 2 * in.ue(widthInMbs * 8 - 1 - left / 2, "frame_crop_right_offset");
    int top = 2 * in.ue(heightInMbs * 8 - 1, "frame_crop_top_offset");
    int bottom = 2 * in.ue(heightInMbs * 8 - 1 - top / 2, "frame_crop_bottom_offset");
    return new Geometry(
        widthInMbs,
        heightInMbs,
        left,
        top,
        widthInMbs * 16 - left - right,
        heightInMbs * 16 - top - bottom);
  }

  void writeCropping(BitWriter out) {
    boolean cropped = width != widthInMbs * 16 || height != heightInMbs * 16;
    out.flag(cropped);
    if (cropped) {
      out.ue(left / 2);
      out.ue((widthInMbs * 16 - left - width) / 2);
      out.ue(top / 2);
      out.ue((heightInMbs * 16 - top - height) / 2);
    }
  }
}
