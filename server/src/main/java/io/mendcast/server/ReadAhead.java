package io.mendcast.server;

import io.mendcast.video.Picture;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a source on a thread of its own, so that a stalled pipe or camera holds nothing up. */
final class ReadAhead implements AutoCloseable {
  private static final int PICTURES = 4;

  private final BlockingQueue<Picture> empty = new ArrayBlockingQueue<>(PICTURES);
  private final BlockingQueue<Picture> filled = new ArrayBlockingQueue<>(PICTURES);
  private final VideoSource source;
  private final Runnable onChange;
  private final Thread reader = new Thread(this::readAll, "source");
  private volatile boolean ended;
  private volatile @Nullable Exception failure;

  /** Calls {@code onChange}, on the reading thread, after each picture and at the end. */
  ReadAhead(VideoSource source, Runnable onChange) {
    this.source = source;
    this.onChange = onChange;
    Stream.generate(source.format()::newPicture).limit(PICTURES).forEach(empty::add);
    reader.setDaemon(true);
    reader.start();
  }

  int available() {
    return filled.size();
  }

  /** Lends the oldest {@link #available} picture. */
  void take(Consumer<Picture> user) {
    Picture picture = filled.remove();
    user.accept(picture);
    empty.add(picture);
  }

  boolean isExhausted() {
    return ended && filled.isEmpty();
  }

  /** Throws what ended the source early, if anything did. */
  void rethrow() throws IOException {
    if (failure instanceof IOException unreadable) {
      throw unreadable;
    }
    if (failure instanceof RuntimeException broken) {
      throw broken;
    }
  }

  @Override
  public void close() {
    reader.interrupt();
  }

  private void readAll() {
    try {
      for (Picture picture = empty.take(); source.read(picture); picture = empty.take()) {
        filled.add(picture);
        onChange.run();
      }
    } catch (IOException | RuntimeException e) {
      failure = e;
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    } finally {
      ended = true;
      onChange.run();
    }
  }
}
