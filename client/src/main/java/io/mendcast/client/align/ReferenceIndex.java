package io.mendcast.client.align;

import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import io.mendcast.video.scale.Resampling;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Thumbnails of the reference's opening, read a few at a time so that playout goes on. */
public final class ReferenceIndex implements Closeable {
  /** Ten minutes at 30 frames a second, in 21 MB. */
  private static final int MAX_FRAMES = 18_000;

  private final VideoSource source;
  private final Picture picture;
  private final List<Thumbnail> thumbnails = new ArrayList<>();
  private boolean ended;

  public ReferenceIndex(VideoSource source) {
    this.source = source;
    picture = source.format().newPicture();
  }

  VideoFormat format() {
    return source.format();
  }

  int size() {
    return thumbnails.size();
  }

  boolean isComplete() {
    return ended || thumbnails.size() >= MAX_FRAMES;
  }

  /**
   * The pictures are compared at the size of {@code scaled}, so that the cells of both are alike.
   */
  void read(int frames, Picture scaled) throws IOException {
    for (int i = 0; i < frames && !isComplete(); i++) {
      ended = !source.read(picture);
      if (!ended) {
        boolean same = picture.hasSize(scaled.width(), scaled.height());
        if (!same) {
          Resampling.stretch(picture, scaled);
        }
        thumbnails.add(new Thumbnail(same ? picture : scaled));
      }
    }
  }

  /** Infinite for a frame that has not been read. A reference that has ended starts over. */
  double distance(long frame, Thumbnail other) {
    long index = ended && !thumbnails.isEmpty() ? Math.floorMod(frame, thumbnails.size()) : frame;
    return index >= 0 && index < thumbnails.size()
        ? thumbnails.get((int) index).distance(other)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
