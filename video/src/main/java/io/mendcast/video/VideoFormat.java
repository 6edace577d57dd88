package io.mendcast.video;

/** The size and rate of a video. */
public record VideoFormat(int width, int height, FrameRate frameRate) {
  public PictureSize size() {
    return new PictureSize(width, height);
  }

  public Picture newPicture() {
    return new Picture(width, height);
  }
}
