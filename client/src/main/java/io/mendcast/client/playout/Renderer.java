package io.mendcast.client.playout;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.codec.DamageMap;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.scale.Halving;
import io.mendcast.video.scale.Resampling;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The picture that the viewer sees: grey at first, and of one size for good, since a file or a
 * player cannot follow a change.
 */
public final class Renderer {
  private static final byte GREY = (byte) 128;

  /** Takes each frame period; {@code damage} is null if the picture is frozen. */
  public interface Viewer {
    void show(
        long sourceIndex,
        VideoFormat format,
        Picture picture,
        @Nullable DamageMap damage,
        FrameTiming timing);
  }

  /** Totals of frame periods. */
  public record Stats(long shown, long frozen, long late, double seconds) {}

  private final Viewer viewer;
  private @Nullable Picture picture;
  private LongSupplier clock = () -> Long.MIN_VALUE;
  private DisplayInfo display = DisplayInfo.UNSTATED;
  private long greyOwed;
  private long frames;
  private long frozen;
  private long late;
  private double seconds;
  private long nowNanos = Long.MIN_VALUE;

  public Renderer(Viewer viewer) {
    this.viewer = viewer;
  }

  public Stats stats() {
    return new Stats(frames, frozen, late, seconds);
  }

  /** Sets the time by which pictures are judged late; with {@code Long.MIN_VALUE}, none is. */
  public void setTime(long nanos) {
    nowNanos = nanos;
  }

  /** Lets the time move on from what was set. */
  public void setClock(LongSupplier nanoClock) {
    clock = nanoClock;
  }

  /** Fixes the size, unless that has been done. */
  public Picture open(int width, int height) {
    picture = picture != null ? picture : grey(width, height);
    return picture;
  }

  static Picture grey(int width, int height) {
    Picture grey = new Picture(width, height);
    Stream.of(grey.luma(), grey.cb(), grey.cr()).forEach(plane -> Arrays.fill(plane, GREY));
    return grey;
  }

  void setDisplay(DisplayInfo stated) {
    display = stated;
  }

  void repeat(long sourceIndex, FrameRate rate, FrameTiming timing) {
    if (picture == null) {
      greyOwed++;
    } else {
      emit(sourceIndex, rate, picture, null, timing);
    }
  }

  /** A {@code stale} picture is shown after its own period. */
  void show(
      long sourceIndex,
      FrameRate rate,
      Picture next,
      DamageMap damage,
      FrameTiming planned,
      boolean stale) {
    Picture shown = open(next.width(), next.height());
    for (; greyOwed > 0; greyOwed--) {
      repeat(Math.max(0, sourceIndex - greyOwed), rate, planned);
    }
    // A sender halves its size when one of the two ends is short of time.
    if (shown.luma().length >= Halving.LEAST_SAMPLES && Halving.isHalfOf(next, shown)) {
      Halving.redouble(next, shown);
    } else {
      Resampling.fit(next, shown);
    }
    long behindNanos =
        nowNanos == Long.MIN_VALUE
            ? 0
            : Math.max(0, Math.max(nowNanos, clock.getAsLong()) - planned.shownNanos());
    boolean behind = behindNanos > Ticks.SECOND_NANOS / rate.perSecond();
    late += behind || (stale && nowNanos != Long.MIN_VALUE) ? 1 : 0;
    emit(
        sourceIndex,
        rate,
        shown,
        damage,
        new FrameTiming(
            planned.shownNanos() + (behind ? behindNanos : 0),
            planned.deadlineNanos(),
            planned.delayNanos() + behindNanos));
  }

  private void emit(
      long sourceIndex,
      FrameRate rate,
      Picture shown,
      @Nullable DamageMap damage,
      FrameTiming timing) {
    frames++;
    frozen += damage == null ? 1 : 0;
    seconds += 1 / rate.perSecond();
    viewer.show(
        sourceIndex,
        new VideoFormat(shown.width(), shown.height(), rate, display),
        shown,
        damage,
        timing);
  }
}
