package io.mendcast.server;

import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** What a live sender does before its first frame, so that it starts in step with real time. */
public final class CameraBacklog {
  private static final int LONGEST_BACKLOG_FRAMES = 1000;

  private CameraBacklog() {}

  /**
   * Throws away what a camera captured while we started, up to the first picture that it makes us
   * wait for. Sent at the frame rate, that backlog would stay in the stream as delay.
   */
  public static void skipBacklog(VideoSource camera, LongSupplier nanoClock) throws IOException {
    Picture picture = camera.format().newPicture();
    for (int frame = 0; frame < LONGEST_BACKLOG_FRAMES; frame++) {
      long startNanos = nanoClock.getAsLong();
      if (!camera.read(picture)
          || nanoClock.getAsLong() - startNanos > periodNanos(camera.format()) * 3 / 4) {
        return;
      }
    }
  }

  private static long periodNanos(VideoFormat format) {
    return format.frameRate().ticksAt(1, TimeUnit.SECONDS.toNanos(1));
  }
}
