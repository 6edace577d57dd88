package io.mendcast.server;

import io.mendcast.codec.Preset;
import io.mendcast.video.FrameRate;
import java.util.List;

/**
 * Keeps both ends in step with real time: first with a cheaper preset, then at half the size, and
 * last by dropping frames. Reads no clock; it is told how long each picture took.
 */
final class OverloadController {
  /** A frame this far behind would miss its playout time, and take its successors with it. */
  static final long LATEST_FRAME_NANOS = 50_000_000;

  private static final long MOST_STRAIN_NANOS = LATEST_FRAME_NANOS / 2;
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final long SHORTEST_WAIT_NANOS = 2 * SECOND_NANOS;
  private static final long LONGEST_WAIT_NANOS = 64 * SECOND_NANOS;

  /** While the JIT is at work, what failed a moment ago may work now. */
  private static final long OPENING_NANOS = 4 * SECOND_NANOS;

  private static final long SHORT_WAIT_NANOS = SECOND_NANOS / 2;

  /** A step up that lasts this long has worked. */
  private static final long TRIAL_NANOS = 10 * SECOND_NANOS;

  /** Of a frame period. */
  private static final double FULL_LOAD = 0.9;

  private static final double BUSY_LOAD = 0.5;

  /** Under this load, a few slow pictures are a change of scene, and soon over. */
  private static final double PASSING_LOAD = 0.8;

  /** The full size is more work for the receiver too, so it must leave more to spare. */
  private static final double FULL_SIZE_LOAD = 0.72;

  /**
   * Half the size costs much detail, so it takes a lasting load at which many frames are dropped.
   */
  private static final double HALVING_LOAD = 1.0;

  /**
   * A receiver that is so far behind gets a smaller picture, or failing that, at the second mark,
   * fewer.
   */
  private static final long BACKLOG_NANOS = 120_000_000;

  private static final long LONG_BACKLOG_NANOS = 400_000_000;

  /** A way to code, and about what it costs beside the fastest preset at the full size. */
  private record Step(Preset preset, boolean halved, double cost) {}

  private static final List<Step> STEPS =
      List.of(
          new Step(Preset.BEST, false, 4.5),
          new Step(Preset.BALANCED, false, 1.45),
          new Step(Preset.FAST, false, 1),
          new Step(Preset.FAST, true, 0.42));

  private final List<Step> ladder;
  private final int fullSizeSteps;
  private final long periodNanos;
  private boolean mayHalve;
  private int stepsDown;
  private long reducedFrames;
  private long ageNanos;

  /** How far coding alone, and not a slow source, has put the stream behind. */
  private long debtNanos;

  /** The same against {@link #FULL_LOAD}. */
  private long strainNanos;

  /** The share of the last second that coding took. */
  private double load;

  private long waitNanos = SHORTEST_WAIT_NANOS;
  private long watchedNanos;
  private long busyNanos;
  private long trialLeftNanos;
  private long thinningLeftNanos;
  private long busyUntilNanos = OPENING_NANOS;
  private boolean droppedLast;
  private boolean passing;

  OverloadController(Preset chosen, FrameRate rate) {
    ladder = STEPS.stream().filter(step -> step.preset.compareTo(chosen) <= 0).toList();
    fullSizeSteps = (int) ladder.stream().filter(step -> !step.halved).count();
    periodNanos = rate.ticksAt(1, SECOND_NANOS);
  }

  /** Begins with the cheapest step that is allowed, and goes up as there turns out to be time. */
  void startLow() {
    stepsDown = lowestStep();
  }

  /** For the next picture. */
  Preset preset() {
    return ladder.get(stepsDown).preset;
  }

  /** Whether the JIT is still at work, or coding has lately taken half of the time. */
  boolean isBusy() {
    return ageNanos < busyUntilNanos;
  }

  boolean isHalved() {
    return ladder.get(stepsDown).halved;
  }

  /** Says whether the encoder and the receiver can follow a change of size. */
  void allowHalving(boolean allowed) {
    mayHalve = allowed;
    stepsDown = Math.min(stepsDown, lowestStep());
  }

  /** A cheaper preset is of no help to a receiver. */
  void onReceiverBacklog(long nanos) {
    if (nanos > BACKLOG_NANOS && mayHalve && !isHalved()) {
      stepsDown = fullSizeSteps - 1;
      stepDown();
    } else if (nanos > BACKLOG_NANOS && isHalved()) {
      watchAfresh();
    }
    if (nanos > LONG_BACKLOG_NANOS && ageNanos > OPENING_NANOS) {
      thinningLeftNanos = SHORTEST_WAIT_NANOS;
    }
  }

  /** A frame that only a slow source made late is kept, or that source would lose them all. */
  boolean shouldDrop(long overdueNanos, boolean newerIsWaiting) {
    return (thinningLeftNanos > 0 && !droppedLast)
        || (overdueNanos > LATEST_FRAME_NANOS
            && (newerIsWaiting || debtNanos > LATEST_FRAME_NANOS));
  }

  void dropped() {
    droppedLast = true;
    debtNanos = Math.max(0, debtNanos - periodNanos);
    pass();
  }

  void coded(long codingNanos) {
    droppedLast = false;
    pass();
    reducedFrames += stepsDown > 0 ? 1 : 0;
    debtNanos = Math.max(0, debtNanos + codingNanos - periodNanos);
    // One slow picture, such as a keyframe, is no overload.
    long excessNanos = Math.min(MOST_STRAIN_NANOS, codingNanos - (long) (FULL_LOAD * periodNanos));
    strainNanos = Math.max(0, strainNanos + excessNanos);
    watchedNanos += periodNanos;
    busyNanos += codingNanos;
    load +=
        (Math.min(2, (double) codingNanos / periodNanos) - load)
            * periodNanos
            / Math.max(periodNanos, SECOND_NANOS);
    busyUntilNanos = load > BUSY_LOAD ? ageNanos + OPENING_NANOS : busyUntilNanos;
    strainNanos = Math.min(strainNanos, 2 * MOST_STRAIN_NANOS);
    if (stepsDown == fullSizeSteps - 1 && mayHalve && ageNanos > OPENING_NANOS
        ? load > HALVING_LOAD
        : strainNanos > MOST_STRAIN_NANOS) {
      stepDown();
    } else {
      countDownTrial();
      considerSteppingUp();
    }
  }

  EffortStats stats() {
    return new EffortStats(stepsDown, reducedFrames);
  }

  private void pass() {
    ageNanos += periodNanos;
    thinningLeftNanos = Math.max(0, thinningLeftNanos - periodNanos);
  }

  private int lowestStep() {
    return (mayHalve ? ladder.size() : fullSizeSteps) - 1;
  }

  private void stepDown() {
    // Right after a step up, the load is not yet known.
    passing =
        load < PASSING_LOAD
            && trialLeftNanos < TRIAL_NANOS - SECOND_NANOS
            && stepsDown < fullSizeSteps - 1;
    if (trialLeftNanos > 0 && !passing) {
      waitNanos =
          ageNanos < OPENING_NANOS ? waitNanos : Math.min(LONGEST_WAIT_NANOS, 2 * waitNanos);
      trialLeftNanos = 0;
    }
    stepsDown = Math.min(lowestStep(), stepsDown + 1);
    // The next picture must show that one step was enough, unless it is a keyframe.
    strainNanos = stepsDown == fullSizeSteps ? 0 : MOST_STRAIN_NANOS;
    watchAfresh();
  }

  private void countDownTrial() {
    if (trialLeftNanos > 0) {
      trialLeftNanos -= periodNanos;
      waitNanos = trialLeftNanos > 0 ? waitNanos : SHORTEST_WAIT_NANOS;
    }
  }

  private void considerSteppingUp() {
    if (watchedNanos
        >= (passing || (ageNanos < OPENING_NANOS && !isHalved())
            ? SHORT_WAIT_NANOS
            : isHalved() ? waitNanos / 2 : waitNanos)) {

      if (stepsDown > 0
          && busyNanos * ladder.get(stepsDown - 1).cost / ladder.get(stepsDown).cost
              < (isHalved() ? FULL_SIZE_LOAD : FULL_LOAD) * watchedNanos) {
        stepsDown--;
        load = 0;
        strainNanos = 0;
        trialLeftNanos = TRIAL_NANOS;
      }
      passing = false;
      watchAfresh();
    }
  }

  private void watchAfresh() {
    watchedNanos = 0;
    busyNanos = 0;
  }
}
