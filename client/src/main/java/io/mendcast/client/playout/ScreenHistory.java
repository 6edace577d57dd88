package io.mendcast.client.playout;

import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pictures that have been on screen, for as far back as a deadline can still ask. */
public final class ScreenHistory {
  private static final long MAX_SAMPLES = 64L << 20;

  private record Shown(Picture picture, long sinceNanos) {}

  private final ArrayList<Shown> shown = new ArrayList<>();
  private @Nullable Picture spare;

  /** Copies a picture that has come on screen. */
  public void add(Picture picture, long nanos) {
    if (shown.isEmpty()) {
      shown.add(new Shown(Renderer.grey(picture.width(), picture.height()), Long.MIN_VALUE));
    }
    if (shown.size() > 2 && (long) shown.size() * picture.luma().length > MAX_SAMPLES) {
      // Playout is seconds behind by now, and one stale picture scores much like its neighbour.
      spare = shown.remove(1 + Math.floorMod(Long.hashCode(nanos), shown.size() - 1)).picture();
    }
    Picture copy = spare != null ? spare : new Picture(picture.width(), picture.height());
    spare = null;
    copy.copyFrom(picture);
    shown.add(new Shown(copy, nanos));
  }

  /**
   * What was on screen at a time, or empty if that is the latest picture. Forgets all before it.
   */
  public Optional<Picture> olderAt(long nanos) {
    while (shown.size() > 1 && shown.get(1).sinceNanos() <= nanos) {
      spare = shown.remove(0).picture();
    }
    return shown.size() > 1 ? Optional.of(shown.get(0).picture()) : Optional.empty();
  }
}
