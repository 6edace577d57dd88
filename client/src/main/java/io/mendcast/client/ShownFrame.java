package io.mendcast.client;

import io.mendcast.client.playout.FrameTiming;
import io.mendcast.codec.DamageMap;
import io.mendcast.video.DisplayInfo;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import org.jspecify.annotations.Nullable;

/**
 * What is on screen for one frame period.
 *
 * @param sourceIndex the source's frame for this period, counted from the first one shown if the
 *     sender does not tell
 * @param rate a multiple of the stream's first rate in a period for which its sender has sped up
 * @param picture valid during the call only; its size never changes
 * @param frozen whether it repeats the previous picture, or is the grey before the first
 * @param damage of the picture as it was decoded, before any change of size; null if frozen
 * @param timing when it came on screen
 * @param figures its scores
 */
public record ShownFrame(
    long sourceIndex,
    FrameRate rate,
    Picture picture,
    boolean frozen,
    @Nullable DamageMap damage,
    DisplayInfo display,
    FrameTiming timing,
    FrameFigures figures) {
  ShownFrame with(FrameFigures measured) {
    return new ShownFrame(sourceIndex, rate, picture, frozen, damage, display, timing, measured);
  }

  public ShownFrame(
      long sourceIndex,
      FrameRate rate,
      Picture picture,
      boolean frozen,
      @Nullable DamageMap damage,
      DisplayInfo display) {
    this(
        sourceIndex,
        rate,
        picture,
        frozen,
        damage,
        display,
        FrameTiming.UNKNOWN,
        FrameFigures.NONE);
  }

  public ShownFrame(
      long sourceIndex,
      FrameRate rate,
      Picture picture,
      boolean frozen,
      @Nullable DamageMap damage) {
    this(sourceIndex, rate, picture, frozen, damage, DisplayInfo.UNSTATED);
  }

  public ShownFrame(long sourceIndex, FrameRate rate, Picture picture, boolean frozen) {
    this(sourceIndex, rate, picture, frozen, null);
  }

  public VideoFormat format() {
    return new VideoFormat(picture.width(), picture.height(), rate, display);
  }
}
