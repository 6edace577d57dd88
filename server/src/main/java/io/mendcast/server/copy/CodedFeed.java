package io.mendcast.server.copy;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.SourceSpec;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives a {@link LiveCopier} the pictures of an input in real time, from a thread of its own. */
public final class CodedFeed implements Closeable {
  /** As many B pictures as may follow a P picture. */
  private static final int LOOKAHEAD = 17;

  private final SourceSpec spec;
  private final boolean loop;
  private final LiveCopier copier;
  private final CountDownLatch closing = new CountDownLatch(1);
  private volatile CodedSource source;
  private volatile @Nullable Exception failure;
  private long pictures;

  /** Opens the input, and tells the copier what it holds. */
  public CodedFeed(SourceSpec spec, boolean loop, LiveCopier copier, Consumer<String> notices)
      throws IOException {
    this.spec = spec;
    this.loop = loop;
    this.copier = copier;
    source = new CodedSource(spec, notices);
    copier.expectVideo(source.parameterSets(), source.rate());
  }

  public String describe() {
    return "H.264 at " + source.rate() + " fps";
  }

  /** The copier is finished when the input ends. */
  public void start() {
    Thread thread =
        new Thread(
            () -> {
              try {
                feed();
              } catch (IOException | RuntimeException e) {
                failure = closing.getCount() > 0 ? e : null;
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              } finally {
                copier.finish();
              }
            },
            "source");
    thread.setDaemon(true);
    thread.start();
  }

  private void feed() throws IOException, InterruptedException {
    long startNanos = System.nanoTime();
    long endTicks = feedPass(0, startNanos);
    while (loop && !isOver()) {
      source.close();
      source = new CodedSource(spec, given -> {});
      endTicks = feedPass(endTicks, startNanos);
    }
  }

  private boolean isOver() {
    return closing.getCount() == 0 || (spec.frameLimit() > 0 && pictures >= spec.frameLimit());
  }

  private long feedPass(long fromTicks, long startNanos) throws IOException, InterruptedException {
    // A file's pictures leave at the times on screen, taken in order. A live input sets its own
    // pace.
    boolean paced = spec.isRepeatable();
    Deque<CodedPicture> ahead = new ArrayDeque<>();
    PriorityQueue<Long> times = new PriorityQueue<>();
    long offset = Long.MIN_VALUE;
    long newestTicks = fromTicks;
    while (!isOver()) {
      Optional<CodedPicture> next = source.next();
      if (next.isPresent()) {
        offset = offset == Long.MIN_VALUE ? fromTicks - next.get().ticks() : offset;
        ahead.add(new CodedPicture(next.get().units(), next.get().ticks() + offset));
        times.add(next.get().ticks() + offset);
      } else if (ahead.isEmpty()) {
        break;
      }
      if (!paced || next.isEmpty() || ahead.size() > LOOKAHEAD) {
        long dueNanos = startNanos + times.remove() * 100_000 / 9;
        var unused = closing.await(paced ? dueNanos - System.nanoTime() : 0, TimeUnit.NANOSECONDS);
        newestTicks = Math.max(newestTicks, ahead.element().ticks());
        copier.add(ahead.remove());
        pictures++;
      }
    }
    return newestTicks + source.rate().ticksAt(1, RtpPacket.CLOCK_RATE);
  }

  /** Throws what ended the input early, if anything did. */
  public void rethrow() throws IOException {
    Exception cause = failure;
    if (cause != null) {
      throw new IOException(cause.getMessage(), cause);
    }
  }

  @Override
  public void close() throws IOException {
    closing.countDown();
    source.close();
  }
}
