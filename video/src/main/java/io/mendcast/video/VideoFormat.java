package io.mendcast.video;

/** The size and rate of a video, and how it is to be shown. */
public record VideoFormat(int width, int height, FrameRate frameRate, DisplayInfo display) {
  public VideoFormat(int width, int height, FrameRate frameRate) {
    this(width, height, frameRate, DisplayInfo.UNSTATED);
  }

  public VideoFormat withDisplay(DisplayInfo other) {
    return new VideoFormat(width, height, frameRate, other);
  }

  public PictureSize size() {
    return new PictureSize(width, height);
  }

  public Picture newPicture() {
    return new Picture(width, height);
  }
}
