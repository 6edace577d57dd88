package io.mendcast.client.jitter;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.link.math.SlidingMinimum;
import io.mendcast.proto.rtcp.NtpTime;

/**
 * Says when a picture was captured, by the receiver's clock. Sender reports tie media time to the
 * moment of their leaving. Their time on the link is read from the two wall clocks where those
 * agree, and is otherwise taken for half of the round trip.
 */
public final class CaptureClock {
  private static final long WINDOW_NANOS = 15 * Ticks.SECOND_NANOS;

  /** With no round trip to check it against, a longer delay is taken for clocks that differ. */
  private static final long LONGEST_DELAY_NANOS = Ticks.SECOND_NANOS;

  /** Wall clocks are read to the millisecond. */
  private static final long CLOCK_SLACK_NANOS = 2_000_000;

  private final PlayoutClock playout;
  private final long unixOffsetNanos;
  private final SlidingMinimum transit = new SlidingMinimum(WINDOW_NANOS);
  private final SlidingMinimum wallDelay = new SlidingMinimum(WINDOW_NANOS);
  private long previousTransitNanos = Long.MIN_VALUE;
  private long previousDelayNanos = Long.MIN_VALUE;
  private long roundTripNanos;

  /** {@code unixOffsetNanos}, added to the receiver's clock, gives the time since 1970. */
  public CaptureClock(PlayoutClock playout, long unixOffsetNanos) {
    this.playout = playout;
    this.unixOffsetNanos = unixOffsetNanos;
  }

  /** The slower of two reports counts, since a flipped bit can make one look quick. */
  public void onSenderReport(long ticks, long ntpTime, long arrivalNanos) {
    long transitNanos = arrivalNanos - Ticks.toNanos(ticks);
    long delayNanos =
        Math.round((NtpTime.fromUnixNanos(arrivalNanos + unixOffsetNanos) - ntpTime) / 4.294967296);
    transit.add(Math.max(transitNanos, previousTransitNanos), arrivalNanos);
    wallDelay.add(Math.max(delayNanos, previousDelayNanos), arrivalNanos);
    previousTransitNanos = transitNanos;
    previousDelayNanos = delayNanos;
  }

  /** As the sender has measured it, or 0. */
  public void setRoundTrip(long nanos) {
    roundTripNanos = nanos;
  }

  public long captureNanos(long ticks) {
    long soonestNanos = playout.soonestNanos(ticks);
    if (transit.isEmpty()) {
      return soonestNanos;
    }
    long delayNanos = wallDelay.get();
    boolean agree =
        delayNanos >= -CLOCK_SLACK_NANOS
            && delayNanos
                <= (roundTripNanos > 0 ? roundTripNanos + CLOCK_SLACK_NANOS : LONGEST_DELAY_NANOS);
    long captureNanos =
        Ticks.toNanos(ticks) + transit.get() - (agree ? delayNanos : roundTripNanos / 2);
    // Some senders' reports and timestamps do not belong together.
    return captureNanos > soonestNanos + CLOCK_SLACK_NANOS
            || captureNanos < soonestNanos - 30 * Ticks.SECOND_NANOS
        ? soonestNanos
        : captureNanos;
  }
}
