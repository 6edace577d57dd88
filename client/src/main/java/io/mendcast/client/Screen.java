package io.mendcast.client;

import io.mendcast.codec.DamageMap;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Resampling;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The picture that the viewer sees: grey at first, and of one size for good, since a file or a
 * player cannot follow a change.
 */
final class Screen {
  private static final byte GREY = (byte) 128;

  private final Consumer<ShownFrame> viewer;
  private final Counters counters;
  private @Nullable Picture picture;
  private LongSupplier clock = () -> Long.MIN_VALUE;
  private long greyOwed;
  private long nowNanos = Long.MIN_VALUE;

  Screen(Consumer<ShownFrame> viewer, Counters counters) {
    this.viewer = viewer;
    this.counters = counters;
  }

  /** Sets the time by which pictures are judged late; with {@code Long.MIN_VALUE}, none is. */
  void setTime(long nanos) {
    nowNanos = nanos;
  }

  /** Lets the time move on from what was set. */
  void setClock(LongSupplier nanoClock) {
    clock = nanoClock;
  }

  /** Fixes the size, unless that has been done. */
  Picture open(int width, int height) {
    if (picture == null) {
      picture = new Picture(width, height);
      Stream.of(picture.luma(), picture.cb(), picture.cr()).forEach(p -> Arrays.fill(p, GREY));
    }
    return picture;
  }

  void repeat(long sourceIndex, FrameRate rate) {
    if (picture == null) {
      greyOwed++;
    } else {
      emit(new ShownFrame(sourceIndex, rate, picture, true));
    }
  }

  void show(long sourceIndex, FrameRate rate, Picture next, DamageMap damage, long dueNanos) {
    Picture shown = open(next.width(), next.height());
    for (; greyOwed > 0; greyOwed--) {
      repeat(Math.max(0, sourceIndex - greyOwed), rate);
    }
    Resampling.fit(next, shown);
    counters.framesLate += isPast(dueNanos + Ticks.SECOND_NANOS / rate.perSecond()) ? 1 : 0;
    emit(new ShownFrame(sourceIndex, rate, shown, false, damage));
  }

  private boolean isPast(double nanos) {
    return nowNanos != Long.MIN_VALUE && nanos < Math.max(nowNanos, clock.getAsLong());
  }

  private void emit(ShownFrame frame) {
    counters.count(frame);
    viewer.accept(frame);
  }
}
