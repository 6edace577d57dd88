package io.mendcast.app.warmup;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Gets the JIT going on the vector kernels, on an idle core, while the command line is being read
 * and the input opened.
 */
public final class KernelWarmUp {
  private static final VideoFormat FORMAT = new VideoFormat(96, 64, new FrameRate(30, 1));
  private static final int PICTURES = 6;
  private static final int GRAIN = 10;

  private static final long START_NANOS = System.nanoTime();

  private KernelWarmUp() {}

  /** This is the first thing that the program does, so it is also the program's age. */
  static Duration age() {
    return Duration.ofNanos(System.nanoTime() - START_NANOS);
  }

  public static void start() {
    Thread thread = new Thread(KernelWarmUp::run, "kernel-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run() {
    try (VideoEncoder encoder =
        new H264Encoder(FORMAT, EncoderSettings.DEFAULT.withConstrainedIntra(false), false)) {
      for (int frame = 0; frame < PICTURES; frame++) {
        encoder.encode(ripples(frame));
      }
    }
  }

  /** Ripples that drift by a fraction of a sample, half of them with grain, reach most kernels. */
  private static Picture ripples(int frame) {
    Picture picture = FORMAT.newPicture();
    SplittableRandom random = new SplittableRandom(frame);
    for (byte[] plane : List.of(picture.luma(), picture.cb(), picture.cr())) {
      for (int at = 0; at < plane.length; at++) {
        int row = at / FORMAT.width();
        plane[at] =
            (byte)
                (120
                    + 50
                        * Math.sin((at % FORMAT.width() + 1.3 * frame) / 5)
                        * Math.cos((row + 0.6 * frame) / 7)
                    + (2 * at < plane.length ? 0 : random.nextInt(2 * GRAIN)));
      }
    }
    return picture;
  }
}
