package io.mendcast.app.warmup;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Gets the JIT going on the encoder and its vector kernels, on an idle core, while the command line
 * is being read and the input opened.
 */
public final class KernelWarmUp {
  private static final VideoFormat FORMAT = new VideoFormat(96, 64, new FrameRate(30, 1));
  private static final int PICTURES = 6;
  private static final int GRAIN = 10;

  /** For the small picture in both profiles. Beyond it, some kernel is still being interpreted. */
  private static final long COMPILED_NANOS = 20_000_000;

  private static final long LONGEST_NANOS = 3_000_000_000L;

  private static volatile long startNanos = System.nanoTime();
  private static volatile boolean repeating;
  private static volatile long pictureNanos = Long.MAX_VALUE;

  private KernelWarmUp() {}

  /**
   * Codes a few pictures. For a {@code live} stream it goes on, in both profiles, until {@link
   * #finishAt}.
   */
  public static void start(boolean live) {
    startNanos = System.nanoTime();
    repeating = live;
    Thread thread =
        new Thread(
            () -> run(live ? List.of(Profile.BASELINE, Profile.HIGH) : List.of(Profile.BASELINE)),
            "kernel-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Waits until so long after the start, or on a slow machine until the kernels are compiled,
   * unless it {@code isOver} sooner.
   */
  static void finishAt(Duration sinceStart, BooleanSupplier isOver) {
    while (repeating
        && System.nanoTime() - startNanos
            < (pictureNanos < COMPILED_NANOS ? sinceStart.toNanos() : LONGEST_NANOS)
        && !isOver.getAsBoolean()) {
      LockSupport.parkNanos(5_000_000);
    }
    stop();
  }

  public static void stop() {
    repeating = false;
  }

  private static void run(List<Profile> profiles) {
    List<Picture> pictures = IntStream.range(0, PICTURES).mapToObj(KernelWarmUp::ripples).toList();
    List<VideoEncoder> encoders =
        profiles.stream()
            .<VideoEncoder>map(
                profile ->
                    new H264Encoder(
                        FORMAT,
                        EncoderSettings.DEFAULT
                            .withProfile(profile)
                            .withGop(PICTURES)
                            .withConstrainedIntra(false),
                        false))
            .toList();
    for (int frame = 0; frame < PICTURES || repeating; frame++) {
      long beforeNanos = System.nanoTime();
      for (VideoEncoder encoder : encoders) {
        encoder.encode(pictures.get(frame % PICTURES));
      }
      // Keyframes and the picture after them leave out some of the kernels.
      pictureNanos = frame % PICTURES > 1 ? System.nanoTime() - beforeNanos : pictureNanos;
    }
    encoders.forEach(VideoEncoder::close);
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
