package io.mendcast.codec;

import java.util.Locale;

/** The video coding standards. */
public enum Codec {
  H264(0, 51),
  H263(1, 31);

  private final int minQp;
  private final int maxQp;

  Codec(int minQp, int maxQp) {
    this.minQp = minQp;
    this.maxQp = maxQp;
  }

  void checkQp(int qp) {
    if (qp < minQp || qp > maxQp) {
      throw new IllegalArgumentException(
          "QP " + qp + " is outside " + minQp + " to " + maxQp + ", the range of " + this);
    }
  }

  /** As {@code --codec} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
