package io.mendcast.video;

import java.util.Locale;

/** How a raw file orders its 8-bit samples. */
public enum RawLayout {
  /** Planes of Y, Cb and Cr, 4:2:0. */
  I420,
  /** A plane of Y, then Cb and Cr interleaved, 4:2:0. */
  NV12,
  /** Y, Cb, Y, Cr interleaved, 4:2:2. */
  YUYV;

  static RawLayout inFileName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.contains("nv12")) {
      return NV12;
    }
    return lower.contains("yuyv") || lower.contains("yuy2") ? YUYV : I420;
  }
}
