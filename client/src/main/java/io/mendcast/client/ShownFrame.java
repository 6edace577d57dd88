package io.mendcast.client;

import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;

/**
 * What is on screen for one frame period.
 *
 * @param sourceIndex the source's frame for this period, counted from the first one shown if the
 *     sender does not tell
 * @param picture valid during the call only; its size never changes
 * @param frozen whether it repeats the previous picture, or is the grey before the first
 */
public record ShownFrame(long sourceIndex, FrameRate rate, Picture picture, boolean frozen) {
  public VideoFormat format() {
    return new VideoFormat(picture.width(), picture.height(), rate);
  }
}
