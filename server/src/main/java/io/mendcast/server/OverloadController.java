package io.mendcast.server;

import io.mendcast.codec.Preset;
import io.mendcast.video.FrameRate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps coding in step with real time: first with a cheaper preset, then by dropping frames. Reads
 * no clock; it is told how long each picture took.
 */
final class OverloadController {
  /** A frame this far behind would miss its playout time, and take its successors with it. */
  static final long LATEST_FRAME_NANOS = 50_000_000;

  private static final long MOST_STRAIN_NANOS = LATEST_FRAME_NANOS / 2;
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final long SHORTEST_WAIT_NANOS = 2 * SECOND_NANOS;
  private static final long LONGEST_WAIT_NANOS = 64 * SECOND_NANOS;

  /** A step up that lasts this long has worked. */
  private static final long TRIAL_NANOS = 10 * SECOND_NANOS;

  // Shares of a frame period. The gap between them is what a step up may cost.
  private static final double FULL_LOAD = 0.9;
  private static final double LIGHT_LOAD = 0.6;

  private final List<Preset> ladder;
  private final long periodNanos;
  private int stepsDown;
  private long reducedFrames;

  /** How far coding alone, and not a slow source, has put the stream behind. */
  private long debtNanos;

  /** The same against {@link #FULL_LOAD}. */
  private long strainNanos;

  private long waitNanos = SHORTEST_WAIT_NANOS;
  private long watchedNanos;
  private long busyNanos;
  private long trialLeftNanos;

  OverloadController(Preset chosen, FrameRate rate) {
    ladder =
        Stream.of(Preset.values())
            .filter(each -> each.compareTo(chosen) <= 0)
            .sorted(Comparator.reverseOrder())
            .toList();
    periodNanos = rate.ticksAt(1, SECOND_NANOS);
  }

  /** For the next picture. */
  Preset preset() {
    return ladder.get(stepsDown);
  }

  /** A frame that only a slow source made late is kept, or that source would lose them all. */
  boolean shouldDrop(long overdueNanos, boolean newerIsWaiting) {
    return overdueNanos > LATEST_FRAME_NANOS && (newerIsWaiting || debtNanos > LATEST_FRAME_NANOS);
  }

  void dropped() {
    debtNanos = Math.max(0, debtNanos - periodNanos);
  }

  void coded(long codingNanos) {
    reducedFrames += stepsDown > 0 ? 1 : 0;
    debtNanos = Math.max(0, debtNanos + codingNanos - periodNanos);
    // One slow picture, such as a keyframe, is no overload.
    long excessNanos = Math.min(MOST_STRAIN_NANOS, codingNanos - (long) (FULL_LOAD * periodNanos));
    strainNanos = Math.max(0, strainNanos + excessNanos);
    watchedNanos += periodNanos;
    busyNanos += codingNanos;
    if (strainNanos > MOST_STRAIN_NANOS) {
      stepDown();
    } else {
      countDownTrial();
      considerSteppingUp();
    }
  }

  EffortStats stats() {
    return new EffortStats(stepsDown, reducedFrames);
  }

  private void stepDown() {
    if (trialLeftNanos > 0) {
      waitNanos = Math.min(LONGEST_WAIT_NANOS, 2 * waitNanos);
      trialLeftNanos = 0;
    }
    stepsDown = Math.min(ladder.size() - 1, stepsDown + 1);
    strainNanos = MOST_STRAIN_NANOS; // The next picture must show that one step was enough.
    watchAfresh();
  }

  private void countDownTrial() {
    if (trialLeftNanos > 0) {
      trialLeftNanos -= periodNanos;
      waitNanos = trialLeftNanos > 0 ? waitNanos : SHORTEST_WAIT_NANOS;
    }
  }

  private void considerSteppingUp() {
    if (watchedNanos >= waitNanos) {
      if (stepsDown > 0 && busyNanos < LIGHT_LOAD * watchedNanos) {
        stepsDown--;
        trialLeftNanos = TRIAL_NANOS;
      }
      watchAfresh();
    }
  }

  private void watchAfresh() {
    watchedNanos = 0;
    busyNanos = 0;
  }
}
