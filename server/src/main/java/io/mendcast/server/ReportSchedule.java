package io.mendcast.server;

/** When the sender's RTCP packets are due, as {@link ControlMessages} lays down. */
final class ReportSchedule {
  static final int GOODBYES = 8;

  private static final int OPENING_REPORTS = 10;
  private static final long OPENING_INTERVAL_NANOS = 100_000_000;
  private static final long STEADY_INTERVAL_NANOS = 500_000_000;
  private static final long GOODBYE_INTERVAL_NANOS = 20_000_000;

  private long dueNanos;
  private long reports;
  private int goodbyes;
  private boolean leaving;

  ReportSchedule(long startNanos) {
    dueNanos = startNanos;
  }

  long dueNanos() {
    return dueNanos;
  }

  long reports() {
    return reports;
  }

  void sent(long nowNanos) {
    reports++;
    if (leaving) {
      goodbyes++;
      dueNanos = isOver() ? Long.MAX_VALUE : nowNanos + GOODBYE_INTERVAL_NANOS;
    } else {
      dueNanos =
          nowNanos + (reports <= OPENING_REPORTS ? OPENING_INTERVAL_NANOS : STEADY_INTERVAL_NANOS);
    }
  }

  /** The pause keeps a BYE from overtaking the last picture, which some players would then lose. */
  void leave(long nowNanos) {
    if (!leaving) {
      leaving = true;
      dueNanos = nowNanos + GOODBYE_INTERVAL_NANOS;
    }
  }

  boolean isLeaving() {
    return leaving;
  }

  boolean isOver() {
    return goodbyes == GOODBYES;
  }
}
