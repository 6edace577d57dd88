package io.mendcast.video;

import java.io.Closeable;
import java.io.IOException;

/** Takes a sequence of pictures of one format. */
public interface VideoSink extends Closeable {
  void write(Picture picture) throws IOException;
}
