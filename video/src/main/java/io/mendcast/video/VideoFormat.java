package io.mendcast.video;

/** The size and rate of a video. */
public record VideoFormat(int width, int height, FrameRate frameRate) {
  public Picture newPicture() {
    return new Picture(width, height);
  }
}
