package io.mendcast.video.scene;

/** Colours packed in an int: alpha, then three premultiplied 8-bit components. */
final class Colours {
  static final int CLEAR = 0;

  private static final int EVEN_BYTES = 0x00ff00ff;

  private Colours() {}

  /** Goes from {@code a} to {@code b} as {@code share} goes from 0 to 1, and no further. */
  static int mix(int a, int b, double share) {
    return blend(a, b, (int) (256 * Math.max(0, Math.min(1, share))));
  }

  /** Like {@link #mix} with a weight of 0 to 256, two components to a multiplication. */
  static int blend(int a, int b, int weight) {
    int even = (a & EVEN_BYTES) * (256 - weight) + (b & EVEN_BYTES) * weight;
    int odd = (a >>> 8 & EVEN_BYTES) * (256 - weight) + (b >>> 8 & EVEN_BYTES) * weight;
    return even >>> 8 & EVEN_BYTES | odd & ~EVEN_BYTES;
  }

  static int over(int front, int back) {
    int alpha = front >>> 24;
    return alpha == 255 ? front : front + blend(back, CLEAR, alpha);
  }

  /** Turns premultiplied RGB into premultiplied Y, Cb and Cr (BT.601, limited range). */
  static int toYcbcr(int argb) {
    int alpha = argb >>> 24;
    int red = argb >> 16 & 255;
    int green = argb >> 8 & 255;
    int blue = argb & 255;
    int luma = (66 * red + 129 * green + 25 * blue + 16 * alpha + 128) >> 8;
    int cb = (-38 * red - 74 * green + 112 * blue + 128 * alpha + 128) >> 8;
    int cr = (112 * red - 94 * green - 18 * blue + 128 * alpha + 128) >> 8;
    return alpha << 24 | luma << 16 | cb << 8 | cr;
  }
}
