package io.mendcast.client;

import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;

/**
 * Scores what is on screen against the source's frame for that period, frozen or not. The first
 * second is left out. A reference that ends starts over, as a looping sender's does.
 */
public final class Scorer implements Closeable {
  /** Opens the reference at its first frame; called again for each loop. */
  public interface Reference {
    VideoSource open() throws IOException;
  }

  private final Reference reference;
  private final Picture original;
  private final ArrayDeque<Score> earlier = new ArrayDeque<>();
  private VideoSource source;
  private long position = -1;
  private long length = Long.MAX_VALUE;
  private long framesSeen;
  private Score score = Score.NONE;

  public Scorer(Reference reference) throws IOException {
    this.reference = reference;
    source = reference.open();
    original = source.format().newPicture();
  }

  Score score() {
    return score;
  }

  Score recentScore() {
    return score.since(earlier.isEmpty() ? Score.NONE : earlier.element());
  }

  void accept(ShownFrame frame) {
    Picture shown = frame.picture();
    if (!shown.hasSize(original.width(), original.height())) {
      throw new UncheckedIOException(
          new IOException("the reference is " + size(original) + " but the stream " + size(shown)));
    }
    if (framesSeen++ >= frame.rate().perSecond()) {
      try {
        seek(frame.sourceIndex());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      earlier.add(score);
      while (earlier.size() > Math.ceil(frame.rate().perSecond())) {
        earlier.remove();
      }
      score = score.plus(Quality.psnrY(original, shown), Quality.ssimY(original, shown));
    }
  }

  private void seek(long index) throws IOException {
    while (position != Math.floorMod(index, length)) {
      if (position > Math.floorMod(index, length)) {
        rewind();
      } else if (source.read(original)) {
        position++;
      } else if (position < 0) {
        throw new IOException("the reference has no pictures");
      } else {
        length = position + 1;
        rewind();
      }
    }
  }

  private void rewind() throws IOException {
    source.close();
    source = reference.open();
    position = -1;
  }

  private static String size(Picture picture) {
    return picture.width() + "x" + picture.height();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
