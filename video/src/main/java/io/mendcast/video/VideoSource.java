package io.mendcast.video;

import java.io.Closeable;
import java.io.IOException;

/** A sequence of pictures of one format. */
public interface VideoSource extends Closeable {
  VideoFormat format();

  /** Fills {@code into} with the next picture, or returns false at the end. */
  boolean read(Picture into) throws IOException;
}
