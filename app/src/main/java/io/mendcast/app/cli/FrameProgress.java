package io.mendcast.app.cli;

import java.io.PrintWriter;
import java.util.Locale;

/**
 * Counts the frames of a long job on one line of a terminal, and says nothing elsewhere.
 * Thread-safe.
 */
public final class FrameProgress implements AutoCloseable {
  private static final long INTERVAL_NANOS = 250_000_000;

  private final PrintWriter err;
  private final boolean terminal;
  private final long startNanos = System.nanoTime();
  private long shownNanos = startNanos;
  private long frames;
  private int width;

  public FrameProgress(PrintWriter err) {
    this(err, isTerminal());
  }

  FrameProgress(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  /** Whether standard error is a terminal. Java cannot tell, so the launcher does. */
  public static boolean isTerminal() {
    return Boolean.getBoolean("mendcast.terminal");
  }

  public void step() {
    step(System.nanoTime());
  }

  synchronized void step(long nowNanos) {
    frames++;
    if (terminal && nowNanos - shownNanos >= INTERVAL_NANOS) {
      shownNanos = nowNanos;
      show(
          String.format(
              Locale.ROOT,
              "%d frames, %.0f a second",
              frames,
              frames * 1e9 / (nowNanos - startNanos)));
    }
  }

  @Override
  public synchronized void close() {
    if (width > 0) {
      show("");
    }
  }

  /** The cursor goes back to the line's start, so that a message can overwrite it. */
  private void show(String line) {
    err.print(line + " ".repeat(Math.max(0, width - line.length())) + "\r");
    err.flush();
    width = line.length();
  }
}
