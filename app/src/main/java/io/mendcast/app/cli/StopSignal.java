package io.mendcast.app.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop, and holds the JVM until this is closed, so that
 * outputs end complete. Open it before the resources that it protects.
 */
public final class StopSignal implements AutoCloseable {
  private static final long GRACE_SECONDS = 5;

  private final CompletableFuture<Boolean> requested = new CompletableFuture<>();
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final Thread hook = new Thread(this::holdShutdown, "stop-signal");

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean isRequested() {
    return requested.isDone();
  }

  /** Runs {@code action} when the signal comes, or at once if it has. */
  public void onRequest(Runnable action) {
    var unused = requested.thenRun(action);
  }

  public void await() throws InterruptedException {
    await(Duration.ofNanos(Long.MAX_VALUE));
  }

  /** Returns when the signal comes, or after {@code longest}. */
  public void await(Duration longest) throws InterruptedException {
    CountDownLatch stopped = new CountDownLatch(1);
    onRequest(stopped::countDown);
    var unused = stopped.await(longest.toNanos(), TimeUnit.NANOSECONDS);
  }

  private void holdShutdown() {
    requested.complete(true);
    closed.completeOnTimeout(false, GRACE_SECONDS, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    closed.complete(true);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running, and has just been released.
    }
  }
}
