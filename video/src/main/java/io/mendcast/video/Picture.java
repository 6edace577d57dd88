package io.mendcast.video;

/** An 8-bit 4:2:0 picture of even size: three tightly packed planes, reused between frames. */
public final class Picture {
  private final int width;
  private final int height;
  private final byte[] luma;
  private final byte[] cb;
  private final byte[] cr;

  public Picture(int width, int height) {
    if (width <= 0 || height <= 0 || width % 2 != 0 || height % 2 != 0) {
      throw new IllegalArgumentException(
          "picture size " + width + "x" + height + " must be even and positive");
    }
    this.width = width;
    this.height = height;
    luma = new byte[width * height];
    cb = new byte[luma.length / 4];
    cr = new byte[luma.length / 4];
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public byte[] luma() {
    return luma;
  }

  public byte[] cb() {
    return cb;
  }

  public byte[] cr() {
    return cr;
  }

  public boolean hasSize(int otherWidth, int otherHeight) {
    return width == otherWidth && height == otherHeight;
  }

  /** Takes over the samples of a picture of the same size. */
  public void copyFrom(Picture other) {
    if (!other.hasSize(width, height)) {
      throw new IllegalArgumentException("pictures differ in size");
    }
    System.arraycopy(other.luma, 0, luma, 0, luma.length);
    System.arraycopy(other.cb, 0, cb, 0, cb.length);
    System.arraycopy(other.cr, 0, cr, 0, cr.length);
  }

  public Picture copy() {
    Picture copy = new Picture(width, height);
    copy.copyFrom(this);
    return copy;
  }
}
