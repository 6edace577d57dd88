package io.mendcast.client.playout;

import io.mendcast.client.decode.DecodeQueue;
import io.mendcast.client.jitter.CaptureClock;
import io.mendcast.client.jitter.JitterBuffer;
import io.mendcast.client.jitter.PlayoutClock;
import io.mendcast.client.jitter.ReorderDetector;
import io.mendcast.client.rtp.SequenceTracker;
import io.mendcast.client.rtp.Ticks;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts a picture on the screen for each frame period of one stream.
 *
 * <p>When a period falls due and nothing shows that the stream has reached it, the stream may have
 * ended. The screen stays as it is, and the period is given out, frozen, only if the stream goes
 * on.
 */
public final class Playout {
  /**
   * Jitter or a flipped bit also brings two pictures into one period, but does not shorten several
   * steps in a row.
   */
  private static final int STEPS_WATCHED = 3;

  private static final double SPED_UP = 0.95;

  /** So that a flood of packets cannot keep the screen waiting. */
  private static final long LONGEST_DEFERRAL_NANOS = Ticks.SECOND_NANOS / 2;

  private final FrameRate rate;
  private final double period;
  private final PlayoutClock clock;
  private final CaptureClock capture;
  private final JitterBuffer buffer;
  private final ReorderDetector reordering;
  private final DecodeQueue queue;
  private final Renderer renderer;
  private long shownTicks = Long.MIN_VALUE / 2;
  private long shortSteps;
  private long nextFrame;
  private long knownFrames;
  private long totalFrames = Long.MAX_VALUE;
  private long sourceShift;
  private long lastArrivalNanos = Long.MIN_VALUE;
  private boolean deferring;

  public Playout(
      FrameRate rate,
      long firstFrame,
      PlayoutClock clock,
      CaptureClock capture,
      DecodeQueue queue,
      Renderer renderer) {
    this.rate = rate;
    this.clock = clock;
    this.capture = capture;
    this.queue = queue;
    this.renderer = renderer;
    period = Ticks.period(rate);
    reordering = new ReorderDetector(period);
    buffer = new JitterBuffer(period, ticksAt(firstFrame));
    nextFrame = firstFrame;
    knownFrames = firstFrame;
  }

  /** Sets what to add to a frame's number to get the source's. */
  public void align(long shift) {
    sourceShift = shift;
  }

  /** Returns false if the packet came too late for its picture to be shown with it. */
  public boolean add(
      long ticks, SequenceTracker.Position position, RtpPacket packet, long nowNanos) {
    if (!clock.isSet()) {
      clock.observe(ticks, nowNanos);
    }
    watchOrder(ticks, position);
    boolean inTime = buffer.add(ticks, position, packet);
    if (!inTime) {
      queue.addLate(ticks, period, position.sequence(), packet);
    }
    reach(Math.round(ticks / period) + 1, nowNanos);
    clock.observe(ticks, nowNanos);
    return inTime;
  }

  /** The headers must agree, since a flipped timestamp looks the same. */
  private void watchOrder(long ticks, SequenceTracker.Position position) {
    if (queue.mayReorder()) {
      reordering.observe(ticks, position);
      clock.allowForReordering(reordering.delay(), period);
      if (reordering.isReordered()) {
        buffer.expectReordering();
      }
    }
  }

  /** Notes that the stream has at least this many frames. */
  public void reach(long frames, long nowNanos) {
    knownFrames = Math.min(totalFrames, Math.max(knownFrames, frames));
    if (deferring) {
      return;
    }
    lastArrivalNanos = nowNanos;
    long firstMissed = nextFrame;
    while (nextDeadlineNanos() < nowNanos) {
      long dueNanos = nextDeadlineNanos();
      show(queue.takeBefore(endOf(nextFrame), dueNanos), dueNanos);
    }
    if (nextFrame > firstMissed) {
      // Too late for the screen, but later pictures refer to these. The newest is still arriving.
      decodeBefore(endOf(Math.min(nextFrame, knownFrames - 1) - 1), nowNanos);
    }
  }

  public void endAt(long frames) {
    totalFrames = frames;
  }

  public long nextDeadlineNanos() {
    return nextFrame < knownFrames && clock.isSet()
        ? clock.dueNanos(ticksAt(nextFrame))
        : Long.MAX_VALUE;
  }

  /**
   * For a receiver that is behind: leaves pictures that fall due to {@link #catchUp}. The packets
   * that wait meanwhile may complete them, and spare it both concealing and mending.
   */
  public void defer() {
    deferring = true;
  }

  public boolean isDeferring() {
    return deferring;
  }

  /** Plays one picture that was put off, and ends the deferral with the last. */
  public void catchUp(long nowNanos) {
    if (deferring && nextDeadlineNanos() <= nowNanos) {
      play(Math.max(nextDeadlineNanos(), lastArrivalNanos));
    }
    deferring &= nextDeadlineNanos() <= nowNanos;
  }

  public void advance(long nowNanos, boolean trustMarkers) {
    while (nextDeadlineNanos() <= nowNanos - (deferring ? LONGEST_DEFERRAL_NANOS : 0)) {
      play(Math.max(nextDeadlineNanos(), lastArrivalNanos));
    }
    while (!deferring && queue.mayDecodeAhead()) {
      Optional<JitterBuffer.Taken> complete = buffer.takeComplete(trustMarkers);
      if (complete.isEmpty()) {
        break;
      }
      queue.decode(complete.get(), nowNanos);
    }
  }

  /** Plays all that is left, without waiting. */
  public void finish() {
    renderer.setTime(Long.MIN_VALUE);
    while (nextFrame < knownFrames) {
      play(clock.dueNanos(ticksAt(nextFrame)));
    }
  }

  private void play(long dueNanos) {
    decodeBefore(endOf(nextFrame), lastArrivalNanos);
    if (reordering.isReordered() && !queue.holds(ticksAt(nextFrame), period)) {
      buffer.takeBeforeGap().ifPresent(taken -> queue.decode(taken, lastArrivalNanos));
      queue.interpolateIfLost(ticksAt(nextFrame), period, buffer.awaitsPackets(), lastArrivalNanos);
    }
    show(queue.takeBefore(endOf(nextFrame), Long.MAX_VALUE), dueNanos);
  }

  private void decodeBefore(long limitTicks, long nowNanos) {
    Stream.generate(() -> buffer.takeBefore(limitTicks))
        .takeWhile(Optional::isPresent)
        .forEach(
            taken -> {
              queue.foresee(taken.orElseThrow().packets());
              buffer.waiting().forEach(queue::foresee);
              queue.decode(taken.orElseThrow(), nowNanos);
            });
  }

  private void show(List<DecodeQueue.Ready> due, long dueNanos) {
    renderer.setDisplay(queue.display());
    long deadlineNanos = clock.deadlineNanos(ticksAt(nextFrame));
    if (due.isEmpty()) {
      renderer.repeat(nextFrame + sourceShift, rate, new FrameTiming(dueNanos, deadlineNanos, 0));
    }
    List<DecodeQueue.Ready> shown = worthShowing(due);
    for (int i = 0; i < shown.size(); i++) {
      DecodeQueue.Ready ready = shown.get(i);
      boolean stale = ready.ticks() < ticksAt(nextFrame) - period;
      renderer.show(
          (nextFrame + sourceShift) * shown.size() + i,
          shown.size() == 1
              ? rate
              : new FrameRate(rate.numerator() * shown.size(), rate.denominator()),
          ready.picture(),
          ready.damage(),
          new FrameTiming(
              dueNanos, deadlineNanos, Math.max(0, dueNanos - capture.captureNanos(ready.ticks()))),
          stale);
    }
    nextFrame++;
  }

  /**
   * The newest alone, unless the sender has sped up: then the period is divided among its pictures.
   */
  private List<DecodeQueue.Ready> worthShowing(List<DecodeQueue.Ready> due) {
    for (DecodeQueue.Ready ready : due) {
      shortSteps = ready.ticks() - shownTicks < SPED_UP * period ? shortSteps + 1 : 0;
      shownTicks = ready.ticks();
    }
    boolean spedUp =
        shortSteps >= STEPS_WATCHED
            && rate.numerator() < Integer.MAX_VALUE / Math.max(1, due.size());
    return IntStream.range(0, due.size())
        .filter(i -> i == due.size() - 1 || (spedUp && due.get(i).ticks() >= endOf(nextFrame - 1)))
        .mapToObj(due::get)
        .toList();
  }

  private long ticksAt(long frame) {
    return rate.ticksAt(frame, Ticks.SECOND);
  }

  /** A period shows the picture nearest in time, so timestamps may lie off the grid. */
  private long endOf(long frame) {
    return ticksAt(frame) + Math.round(period / 2);
  }
}
