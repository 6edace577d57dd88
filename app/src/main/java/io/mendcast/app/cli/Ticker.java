package io.mendcast.app.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs an action each second until it is closed. */
public final class Ticker implements AutoCloseable {
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  public Ticker(Runnable action) {
    var unused = timer.scheduleAtFixedRate(action, 1, 1, TimeUnit.SECONDS);
  }

  /** Waits for a running action, so that nothing is printed after this returns. */
  @Override
  public void close() {
    CompletableFuture.runAsync(timer::shutdown, timer).join();
  }
}
