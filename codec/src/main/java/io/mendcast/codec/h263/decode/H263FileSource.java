package io.mendcast.codec.h263.decode;

import io.mendcast.codec.h263.syntax.PictureFormat;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.mendcast.video.scale.Resampling;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The pictures of an H.263 file. In Mendcast's own, a missing picture is concealed. */
public final class H263FileSource implements VideoSource {
  private static final int MAX_PICTURE_BYTES = 16 << 20;

  /** A longer step of the temporal reference is likelier to be damage. */
  private static final int MAX_MISSING = 8;

  private final InputStream in;
  private final H263Decoder decoder;
  private final VideoFormat format;
  private final Deque<byte[]> ahead = new ArrayDeque<>();
  private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
  private final double ticksPerFrame;
  private int expectedTicks;

  public H263FileSource(InputStream in, H263Decoder decoder) throws IOException {
    this.in = new BufferedInputStream(in);
    this.decoder = decoder;
    readAhead();
    PictureFormat coded =
        decoder
            .firstFormat(ahead)
            .orElseThrow(() -> new IOException("no readable H.263 picture header was found"));
    expectedTicks = ticksOf(ahead.getFirst());
    FrameRate clock = coded.clockRate();
    int step = Math.max(1, ticksOf(ahead.getLast()) - expectedTicks & 0xFF);
    FrameRate rate =
        decoder.frameRate().orElse(new FrameRate(clock.numerator(), clock.denominator() * step));
    format = new VideoFormat(coded.width(), coded.height(), rate);
    ticksPerFrame = Math.max(1, coded.ticksPerFrame(rate));
  }

  /** Whether a file that opens with these three bytes is H.263. */
  public static boolean opensWithPicture(byte[] head) {
    return head.length >= 3
        && isPictureStart((head[0] & 0xFF) << 16 | (head[1] & 0xFF) << 8 | (head[2] & 0xFF));
  }

  private static boolean isPictureStart(int threeBytes) {
    return (threeBytes & 0xFFFFFC) == 0x80;
  }

  private static int ticksOf(byte[] picture) {
    return picture.length < 4 ? 0 : (picture[2] & 3) << 6 | (picture[3] & 0xFF) >> 2;
  }

  @Override
  public VideoFormat format() {
    return format;
  }

  @Override
  public boolean read(Picture into) throws IOException {
    readAhead();
    if (ahead.isEmpty()) {
      return false;
    }
    int ticks = ticksOf(ahead.getFirst());
    long missing = Math.round((ticks - expectedTicks & 0xFF) / ticksPerFrame);
    boolean confirmed =
        Math.round((ticksOf(ahead.getLast()) - ticks & 0xFF) / ticksPerFrame) == ahead.size() - 1;
    boolean lost =
        decoder.frameRate().isPresent() && confirmed && missing >= 1 && missing <= MAX_MISSING;
    expectedTicks = (lost || !confirmed ? expectedTicks : ticks) + (int) Math.round(ticksPerFrame);
    Resampling.fit(
        decoder.decode(lost ? List.of() : List.of(ahead.removeFirst())).orElseThrow().picture(),
        into);
    return true;
  }

  /** Keeps two pictures at hand. Picture start codes are byte-aligned (5.1.1). */
  private void readAhead() throws IOException {
    for (int recent = -1; ahead.size() < 2; ) {
      int value = in.read();
      if (value < 0) {
        if (partial.size() > 0) {
          ahead.add(partial.toByteArray());
        }
        partial.reset();
        return;
      }
      recent = recent << 8 | value;
      partial.write(value);
      if ((isPictureStart(recent) && partial.size() > 3) || partial.size() > MAX_PICTURE_BYTES) {
        byte[] bytes = partial.toByteArray();
        ahead.add(Arrays.copyOf(bytes, bytes.length - 3));
        partial.reset();
        partial.write(bytes, bytes.length - 3, 3);
      }
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
