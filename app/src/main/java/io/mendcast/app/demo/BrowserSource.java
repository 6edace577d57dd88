package io.mendcast.app.demo;

import io.mendcast.app.http.WebSocketFeed;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The demo's input, whose pictures give way to a browser's for as long as those keep coming.
 * Thread-safe.
 */
final class BrowserSource implements VideoSource, WebSocketFeed.Uploads {
  /** A page that is hidden may send as little as a picture a second. */
  private static final long PATIENCE_NANOS = 2_000_000_000;

  private final VideoSource input;
  private final LongSupplier nanoClock;
  private final Picture latest;
  private @Nullable Object sender;
  private long latestNanos;

  BrowserSource(VideoSource input, LongSupplier nanoClock) {
    this.input = input;
    this.nanoClock = nanoClock;
    latest = input.format().newPicture();
  }

  /** One picture in I420, at the input's size. */
  @Override
  public int messageBytes() {
    return latest.luma().length + 2 * latest.cb().length;
  }

  /** One page sends at a time, and at most at twice the frame rate. */
  @Override
  public synchronized void accept(Object page, ByteBuffer message) {
    long sinceNanos = nanoClock.getAsLong() - latestNanos;
    if (!isFresh()
        || (page.equals(sender) && sinceNanos > 0.5e9 / format().frameRate().perSecond())) {
      sender = page;
      latestNanos += sinceNanos;
      message.get(latest.luma()).get(latest.cb()).get(latest.cr());
    }
  }

  @Override
  public VideoFormat format() {
    return input.format();
  }

  @Override
  public boolean read(Picture into) throws IOException {
    boolean more = input.read(into);
    synchronized (this) {
      if (isFresh()) {
        into.copyFrom(latest);
      }
    }
    return more;
  }

  private boolean isFresh() {
    return sender != null && nanoClock.getAsLong() - latestNanos < PATIENCE_NANOS;
  }

  /** The input stays the caller's to close. */
  @Override
  public void close() {}
}
