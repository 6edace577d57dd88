package io.mendcast.api;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A loop on a thread of its own, whose failure reaches the thread that asks. */
final class Worker {
  /** Runs until it is told to stop. */
  interface Loop {
    void run() throws IOException, InterruptedException;
  }

  private final FutureTask<Boolean> task;

  Worker(String name, Loop loop) {
    task =
        new FutureTask<>(
            () -> {
              loop.run();
              return true;
            });
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
  }

  boolean hasEnded() {
    return task.isDone();
  }

  /** Waits for the loop's end, and throws what it threw. */
  void join() throws IOException {
    try {
      task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while a stream was ending");
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw new IOException(cause.getMessage(), cause);
    }
  }
}
