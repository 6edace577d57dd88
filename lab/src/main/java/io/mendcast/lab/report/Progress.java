package io.mendcast.lab.report;

import java.io.PrintWriter;

/** Counts finished steps: a bar on a terminal, and elsewhere a line for each quarter. */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 30;
  private static final int QUIET_LINES = 4;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private final String title;
  private final long steps;
  private long done;

  public Progress(PrintWriter err, boolean terminal, String title, long steps) {
    this.err = err;
    this.terminal = terminal;
    this.title = title;
    this.steps = Math.max(1, steps);
    show();
  }

  /** May be called from any thread. */
  public synchronized void step() {
    long before = done;
    done = Math.min(steps, done + 1);
    if (terminal || done * QUIET_LINES / steps > before * QUIET_LINES / steps) {
      show();
    }
  }

  @Override
  public synchronized void close() {
    if (terminal) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  private void show() {
    String count = done + " of " + steps;
    if (terminal) {
      int filled = (int) (done * BAR_WIDTH / steps);
      err.print(
          ERASE_LINE
              + title
              + " ["
              + "#".repeat(filled)
              + ".".repeat(BAR_WIDTH - filled)
              + "] "
              + count);
    } else {
      err.println(title + ": " + count);
    }
    err.flush();
  }
}
