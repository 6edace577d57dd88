package io.mendcast.codec.h264.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs the parts of a job on a fixed number of threads, the caller's among them. */
final class Workers implements AutoCloseable {
  private final int threads;
  private final ExecutorService pool =
      Executors.newCachedThreadPool(
          job -> {
            Thread thread = new Thread(job, "mendcast-encoder");
            thread.setDaemon(true);
            return thread;
          });

  /** One part of a job: the items from {@code first} up to {@code end}. */
  interface Part<T> {
    T run(int first, int end);
  }

  Workers(int threads) {
    this.threads = threads;
  }

  /** Divides {@code items} evenly, and returns the parts' results in order. */
  <T> List<T> divide(int items, Part<T> part) {
    int parts = Math.min(threads, items);
    List<CompletableFuture<T>> others = new ArrayList<>();
    for (int i = 1; i < parts; i++) {
      int first = items * i / parts;
      int end = items * (i + 1) / parts;
      others.add(CompletableFuture.supplyAsync(() -> part.run(first, end), pool));
    }
    List<T> results = new ArrayList<>(List.of(part.run(0, items / parts)));
    others.forEach(other -> results.add(other.join()));
    return results;
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
