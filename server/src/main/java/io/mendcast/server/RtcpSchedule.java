package io.mendcast.server;

import io.mendcast.proto.rtcp.ControlMessages;

/** When the sender's RTCP packets are due, as {@link ControlMessages} lays down. */
public final class RtcpSchedule {
  static final int GOODBYES = 8;

  private static final int OPENING_REPORTS = 10;
  private static final long OPENING_INTERVAL_NANOS = 100_000_000;
  private static final long STEADY_INTERVAL_NANOS = 500_000_000;
  private static final long GOODBYE_INTERVAL_NANOS = 20_000_000;

  private final int thinning;
  private long dueNanos;
  private long sentNanos;
  private long reports;
  private int goodbyes;
  private boolean leaving;

  /** A {@code sparing} schedule has half the reports: the stream itself then shows what is lost. */
  public RtcpSchedule(long startNanos, boolean sparing) {
    thinning = sparing ? 2 : 1;
    dueNanos = startNanos;
  }

  public long dueNanos() {
    return dueNanos;
  }

  long reports() {
    return reports;
  }

  public void sent(long nowNanos) {
    reports++;
    sentNanos = nowNanos;
    if (leaving) {
      goodbyes++;
      dueNanos = isOver() ? Long.MAX_VALUE : nowNanos + thinning * GOODBYE_INTERVAL_NANOS;
    } else {
      dueNanos =
          nowNanos
              + (reports * thinning <= OPENING_REPORTS
                  ? OPENING_INTERVAL_NANOS
                  : thinning * STEADY_INTERVAL_NANOS);
    }
  }

  /** The pause keeps a BYE from overtaking the last picture, which some players would then lose. */
  public void leave(long nowNanos) {
    if (!leaving) {
      leaving = true;
      dueNanos = nowNanos + GOODBYE_INTERVAL_NANOS;
    }
  }

  void hurry(long nowNanos) {
    dueNanos = Math.min(dueNanos, nowNanos);
  }

  /** A receiver that starts again plays nothing until it has a report, so they come quickly. */
  public void search() {
    hurry(sentNanos + OPENING_INTERVAL_NANOS);
  }

  public boolean isLeaving() {
    return leaving;
  }

  public boolean isOver() {
    return goodbyes * thinning == GOODBYES;
  }
}
