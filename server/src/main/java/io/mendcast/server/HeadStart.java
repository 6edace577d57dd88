package io.mendcast.server;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** What a live sender does before its first frame, so that it starts in step with real time. */
public final class HeadStart {
  private static final long LONGEST_WARM_UP_NANOS = TimeUnit.SECONDS.toNanos(3);
  private static final int FAST_PICTURES = 10;
  private static final int LONGEST_BACKLOG_FRAMES = 1000;

  private HeadStart() {}

  /** Sends the test scene nowhere until the JIT has made that thrice as fast as it must be. */
  public static void warmUp(VideoFormat format, EncoderSettings settings, SchemeSpec scheme) {
    long giveUpNanos = System.nanoTime() + LONGEST_WARM_UP_NANOS;
    TestScene scene = new TestScene(format);
    Picture picture = format.newPicture();
    try (VideoEncoder encoder = Coders.encoder(format, settings.withGop(FAST_PICTURES), scheme)) {
      Sender sender = new Sender(encoder, format, SenderSettings.of(settings, 0, 0), 0);
      for (int fast = 0;
          fast < FAST_PICTURES && System.nanoTime() < giveUpNanos && scene.read(picture); ) {
        long startNanos = System.nanoTime();
        sender.encode(picture);
        sender.advance(sender.nextFrameNanos(), datagram -> {});
        fast += System.nanoTime() - startNanos < periodNanos(format) / 3 ? 1 : 0;
      }
    }
  }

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
