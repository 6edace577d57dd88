package io.mendcast.video;

import io.mendcast.video.scene.Scene;

/**
 * A generated landscape under a panning camera, with balloons that cross it. It never ends, and a
 * picture depends only on the format and its frame number.
 */
public final class TestScene implements VideoSource {
  private final VideoFormat format;
  private final Scene scene;
  private long nextFrame;

  public TestScene(VideoFormat format) {
    this.format = format;
    scene = new Scene(format.width(), format.height());
  }

  @Override
  public VideoFormat format() {
    return format;
  }

  @Override
  public boolean read(Picture into) {
    render(nextFrame++, into);
    return true;
  }

  /** Draws any frame, without moving the place that {@link #read} has reached. */
  public void render(long frame, Picture into) {
    scene.draw(frame / format.frameRate().perSecond(), into.luma(), into.cb(), into.cr());
  }

  @Override
  public void close() {}
}
