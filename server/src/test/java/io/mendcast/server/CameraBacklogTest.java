package io.mendcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CameraBacklogTest {
  /** Has captured for a second when it is first read. */
  private static final class Camera implements VideoSource {
    long nowNanos = 1_000_000_000;
    long frames;

    @Override
    public VideoFormat format() {
      return new VideoFormat(16, 16, FrameRate.of(25));
    }

    @Override
    public boolean read(Picture into) {
      nowNanos = Math.max(nowNanos + 2_000_000, frames++ * 40_000_000);
      return true;
    }

    @Override
    public void close() {}
  }

  @Test
  void skipsUpToThePresent() throws IOException {
    Camera camera = new Camera();
    CameraBacklog.skipBacklog(camera, () -> camera.nowNanos);
    assertThat(camera.frames).isBetween(26L, 29L);
    assertThat(camera.frames * 40_000_000).isGreaterThan(camera.nowNanos);
  }
}
