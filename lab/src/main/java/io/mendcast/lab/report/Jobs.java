package io.mendcast.lab.report;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs independent jobs on all cores. */
public final class Jobs {
  /** The work to do for one input. */
  public interface Job<I, R> {
    R run(I input) throws IOException;
  }

  private Jobs() {}

  /**
   * Returns results in the order of the inputs. The first failure cancels the rest and is thrown.
   */
  public static <I, R> List<R> map(List<I> inputs, Job<I, R> job, Progress progress)
      throws IOException {
    return map(inputs, job, progress::step);
  }

  /** The same, with no progress shown. */
  public static <I, R> List<R> map(List<I> inputs, Job<I, R> job) throws IOException {
    return map(inputs, job, () -> {});
  }

  private static <I, R> List<R> map(List<I> inputs, Job<I, R> job, Runnable onEach)
      throws IOException {
    ExecutorService cores =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
    try {
      CompletionService<R> finished = new ExecutorCompletionService<>(cores);
      List<Future<R>> started =
          inputs.stream().map(input -> finished.submit(() -> job.run(input))).toList();
      for (int i = 0; i < started.size(); i++) {
        finished.take().get();
        onEach.run();
      }
      List<R> results = new ArrayList<>();
      for (Future<R> each : started) {
        results.add(each.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException("a job failed", e);
    } finally {
      cores.shutdownNow();
    }
  }
}
