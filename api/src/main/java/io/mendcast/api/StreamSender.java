package io.mendcast.api;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.resilience.Coders;
import io.mendcast.server.LiveSender;
import io.mendcast.server.SenderStats;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Sends the caller's pictures as protected RTP, in real time. It is for one thread. */
public final class StreamSender implements Closeable {
  private static final long PATIENCE_MILLIS = 100;

  private final VideoFormat format;
  private final BlockingQueue<Optional<Picture>> waiting = new ArrayBlockingQueue<>(1);
  private final VideoEncoder encoder;
  private final LiveSender sender;
  private final Worker worker;
  private boolean closed;

  private StreamSender(InetSocketAddress destination, VideoFormat format, Coding coding)
      throws IOException {
    this.format = format;
    EncoderSettings settings = coding.live(format, Profile.NEGOTIATED);
    encoder = Coders.encoder(format, settings, coding.liveScheme());
    sender =
        new LiveSender(
            new Handed(), encoder, settings, coding.liveScheme(), coding.knowledge(), destination);
    sender.startCold();
    worker = new Worker("mendcast-sender", sender::run);
  }

  public static StreamSender open(InetSocketAddress destination, VideoFormat format)
      throws IOException {
    return open(destination, format, Coding.defaults());
  }

  public static StreamSender open(InetSocketAddress destination, VideoFormat format, Coding coding)
      throws IOException {
    return new StreamSender(destination, format, coding);
  }

  /**
   * Copies the next picture, and waits if the caller is ahead of the frame rate. The stream's clock
   * starts with the first picture, and each takes one frame period.
   */
  public void send(Picture picture) throws IOException {
    if (closed) {
      throw new IllegalStateException("the sender is closed");
    }
    if (!picture.hasSize(format.width(), format.height())) {
      throw new IllegalArgumentException(
          "the picture is "
              + picture.width()
              + "x"
              + picture.height()
              + ", but the stream is "
              + format.size());
    }
    hand(Optional.of(picture.copy()));
  }

  public SenderStats stats() {
    return sender.stats();
  }

  /** The SDP file with which a standard player at this address plays the stream. */
  public String sdp(String host, int port) {
    return sender.description(host, port).toText();
  }

  /** Sends what is still waiting, and says goodbye. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (encoder;
          sender) {
        hand(Optional.empty());
        worker.join();
        Optional<Throwable> failure = sender.sendFailure();
        if (failure.isPresent()) {
          throw new IOException("cannot send: " + failure.get().getMessage(), failure.get());
        }
      }
    }
  }

  private void hand(Optional<Picture> next) throws IOException {
    try {
      while (!waiting.offer(next, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
        if (worker.hasEnded()) {
          worker.join();
          throw new IOException("the sender has stopped");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      sender.stop();
      throw new InterruptedIOException("interrupted while sending");
    }
  }

  private final class Handed implements VideoSource {
    @Override
    public VideoFormat format() {
      return format;
    }

    @Override
    public boolean read(Picture into) {
      try {
        Optional<Picture> next = waiting.take();
        next.ifPresent(into::copyFrom);
        return next.isPresent();
      } catch (InterruptedException ended) {
        Thread.currentThread().interrupt();
        return false;
      }
    }

    @Override
    public void close() {}
  }
}
