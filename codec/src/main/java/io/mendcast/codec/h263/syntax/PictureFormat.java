package io.mendcast.codec.h263.syntax;

import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.video.FrameRate;
import io.mendcast.video.VideoFormat;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The part of a picture header that stays the same through a stream (5.1.3 to 5.1.10).
 *
 * @param extended whether headers have PLUSPTYPE
 * @param clock CPCFC, or 0 for the standard 29.97 Hz
 * @param slices whether Annex K's slices take the place of GOBs
 */
public record PictureFormat(int width, int height, boolean extended, int clock, boolean slices) {
  static final int CUSTOM_SIZE = 6;
  static final int MAX_WIDTH = 2048;
  static final int MAX_HEIGHT = 1152;

  private static final int[] STANDARD_WIDTHS = {128, 176, 352, 704, 1408};
  private static final int[] STANDARD_HEIGHTS = {96, 144, 288, 576, 1152};
  private static final FrameRate STANDARD_CLOCK = new FrameRate(30_000, 1001);

  /** Table K.2: the most macroblocks for each width of MBA. */
  private static final int[] ADDRESS_LIMITS = {48, 99, 396, 1584, 6336, 9216};

  private static final int[] ADDRESS_BITS = {6, 7, 9, 11, 13, 14};

  /** The plainest format that can carry a video. */
  public static PictureFormat of(VideoFormat video, boolean slices) {
    int width = video.width();
    int height = video.height();
    if (width % 4 != 0 || height % 4 != 0 || width > MAX_WIDTH || height > MAX_HEIGHT) {
      throw new IllegalArgumentException(
          "H.263 cannot code "
              + video.size()
              + ": width and height must be multiples of 4, up to "
              + MAX_WIDTH
              + "x"
              + MAX_HEIGHT
              + "; scale the input or use --codec h264");
    }
    PictureFormat plain = new PictureFormat(width, height, false, 0, slices);
    int clock = plain.misfit(video.frameRate()) < 1e-6 ? 0 : bestClock(video.frameRate());
    return new PictureFormat(
        width, height, slices || clock != 0 || plain.sizeCode() == CUSTOM_SIZE, clock, slices);
  }

  /** The slowest clock of which a frame period is most nearly a whole number of ticks. */
  private static int bestClock(FrameRate rate) {
    return IntStream.rangeClosed(1, 255)
        .map(code -> 256 - code)
        .filter(code -> code != 128)
        .boxed()
        .min(
            Comparator.comparingLong(
                code -> Math.round(1e6 * new PictureFormat(0, 0, true, code, false).misfit(rate))))
        .orElseThrow();
  }

  private double misfit(FrameRate rate) {
    double ticks = ticksPerFrame(rate);
    return Math.abs(ticks - Math.max(1, Math.round(ticks))) / ticks;
  }

  static PictureFormat standard(int sizeCode, boolean extended, int clock, boolean slices) {
    int index = SyntaxException.checkRange(sizeCode, 1, 5, "source format") - 1;
    return new PictureFormat(
        STANDARD_WIDTHS[index], STANDARD_HEIGHTS[index], extended, clock, slices);
  }

  int sizeCode() {
    return 1
        + IntStream.range(0, 5)
            .filter(i -> STANDARD_WIDTHS[i] == width && STANDARD_HEIGHTS[i] == height)
            .findFirst()
            .orElse(CUSTOM_SIZE - 1);
  }

  public FrameRate clockRate() {
    return clock == 0
        ? STANDARD_CLOCK
        : new FrameRate(1_800_000, (1000 + (clock >> 7)) * (clock & 127));
  }

  public double ticksPerFrame(FrameRate rate) {
    return clockRate().perSecond() / rate.perSecond();
  }

  /** The temporal reference counts modulo this. */
  public int tickModulus() {
    return clock == 0 ? 256 : 1024;
  }

  public int widthInMbs() {
    return (width + 15) / 16;
  }

  public int heightInMbs() {
    return (height + 15) / 16;
  }

  public int mbs() {
    return widthInMbs() * heightInMbs();
  }

  /** Table 4. */
  public int mbsInGob() {
    return widthInMbs() * (height <= 400 ? 1 : height <= 800 ? 2 : 4);
  }

  public int addressBits() {
    int index = 0;
    while (ADDRESS_LIMITS[index] < mbs()) {
      index++;
    }
    return ADDRESS_BITS[index];
  }
}
