package io.mendcast.client.rtp;

import io.mendcast.video.FrameRate;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * Turns RTP timestamps into ticks since the stream's origin. They wrap, and their bits flip: no
 * power of two is a whole number of frame periods, so a flip moves a timestamp off the frame grid
 * and flipping it back is the one way to return there.
 */
public final class TimestampUnwrapper {
  /** A P picture can be sent ahead of 16 B pictures. */
  private static final int MAX_LEAD_PERIODS = 18;

  private final FrameRate rate;
  private final double period;
  private final boolean exact;
  private final long aheadTicks;
  private final long behindTicks;
  private int origin;
  private long newest;
  private long onGrid;
  private int previousTimestamp;

  /**
   * Starts near {@code startTicks}.
   *
   * @param exact whether the sender promises timestamps on the grid that starts at {@code origin}
   */
  public TimestampUnwrapper(
      int origin, long startTicks, FrameRate rate, boolean exact, long latencyNanos) {
    this.origin = origin;
    this.rate = rate;
    this.exact = exact;
    period = Ticks.period(rate);
    aheadTicks = Math.max(Ticks.SECOND / 2, Math.round((exact ? 3 : MAX_LEAD_PERIODS) * period));
    behindTicks = 2 * Ticks.SECOND + Ticks.fromNanos(latencyNanos);
    newest = startTicks;
    previousTimestamp = origin + (int) startTicks;
  }

  /** The ticks of a timestamp that is known to be intact. */
  public long ticksOf(int timestamp) {
    return newest + (timestamp - origin - (int) newest);
  }

  /** Notes that the stream has truly come this far. */
  public void reach(long ticks) {
    newest = Math.max(newest, ticks);
  }

  /**
   * Places a packet, or returns empty if its timestamp makes no sense.
   *
   * @param clockTicks what the playout clock expects to arrive now
   */
  public OptionalLong place(int timestamp, long clockTicks, boolean flipsSeen) {
    OptionalLong placed = judge(timestamp, clockTicks, flipsSeen);
    previousTimestamp = timestamp;
    placed.ifPresent(this::reach);
    return placed;
  }

  private OptionalLong judge(int timestamp, long clockTicks, boolean flipsSeen) {
    long ticks = ticksOf(timestamp);
    boolean timely = isTimely(ticks, clockTicks);
    boolean seconded = !exact && isSeconded(timestamp, timely);
    if (seconded && !timely) {
      ticks = jumpTo(timestamp, clockTicks);
    }
    if (seconded || (timely && gridError(ticks) <= 1)) {
      onGrid = ticks;
      return OptionalLong.of(ticks);
    }
    boolean believable = timely && !exact;
    OptionalLong restored =
        believable && !flipsSeen ? OptionalLong.empty() : unflip(timestamp, clockTicks);
    return restored.isEmpty() && believable ? OptionalLong.of(ticks) : restored;
  }

  /** Two packets in a row do not suffer the same flip, so they vouch for each other. */
  private boolean isSeconded(int timestamp, boolean timely) {
    int step = timestamp - previousTimestamp;
    boolean inStep = Math.abs(Math.IEEEremainder(step, period)) <= period / 16;
    return step >= 0 && step <= aheadTicks && (inStep || !timely);
  }

  /** The sender's timestamps have jumped: carry on from the present. */
  private long jumpTo(int timestamp, long clockTicks) {
    long frame = Math.round(Math.max((double) clockTicks, newest + period) / period);
    newest = rate.ticksAt(frame, Ticks.SECOND);
    origin = timestamp - (int) newest;
    return newest;
  }

  private OptionalLong unflip(int timestamp, long clockTicks) {
    return IntStream.range(0, Integer.SIZE)
        .mapToObj(bit -> ticksOf(timestamp ^ 1 << bit))
        .filter(ticks -> isTimely(ticks, clockTicks) && gridError(ticks) <= 1)
        .min(Comparator.comparingDouble(t -> gridError(t) + Math.abs(t - newest) / period / 4))
        .map(OptionalLong::of)
        .orElse(OptionalLong.empty());
  }

  private boolean isTimely(long ticks, long clockTicks) {
    return ticks >= Math.min(newest, clockTicks) - behindTicks
        && ticks <= Math.max(newest, clockTicks) + aheadTicks;
  }

  /** The distance from the grid, as a share of what is tolerated. */
  private double gridError(long ticks) {
    return exact
        ? Math.abs(Math.IEEEremainder((double) ticks, period)) / 1.5
        : Math.abs(Math.IEEEremainder((double) (ticks - onGrid), period)) / (period / 16);
  }
}
