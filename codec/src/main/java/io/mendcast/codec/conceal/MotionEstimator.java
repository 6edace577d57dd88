package io.mendcast.codec.conceal;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Vectors;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the motion of lost macroblocks. Motion is expected to go on as in the previous frame,
 * or to be on its way to a later frame's; how it differs from that is learnt from the macroblocks
 * that arrived, and carried into the gap from its rim, where boundary matching checks it against
 * real samples.
 */
final class MotionEstimator {
  /** The boundary error that justifies leaving the expected vector by a quarter sample. */
  private static final int DEVIATION_COST = 24;

  /** How much of the previous frame's motion is expected to go on. */
  private static final float PERSISTENCE = 0.95f;

  private static final int[] STEP_X = {0, 0, -1, 1};
  private static final int[] STEP_Y = {-1, 1, 0, 0};

  private final int widthInMbs;
  private final int heightInMbs;
  private final int[] expected;
  private final int[] changes;
  private final Matcher matcher = new Matcher();
  private final VectorVote vote;

  MotionEstimator(int widthInMbs, int heightInMbs) {
    this.widthInMbs = widthInMbs;
    this.heightInMbs = heightInMbs;
    expected = new int[widthInMbs * heightInMbs];
    changes = new int[expected.length];
    vote = new VectorVote(Math.max(64, expected.length));
  }

  /** Gives every lost macroblock a vector. */
  void estimate(TrackedFrame current, TrackedFrame previous, @Nullable LaterMotion later) {
    for (int mb = 0; mb < expected.length; mb++) {
      expected[mb] = expect(previous.motion, later, mb);
    }
    sharpenRecovered(current);
    measureIntraRim(current, previous.frame);
    int trend = measureChanges(current.motion);
    for (int mb = 0; mb < expected.length; mb++) {
      if (current.damage.get(mb) == Outcome.CONCEALED) {
        int vector = Vectors.add(expected[mb], interpolateChange(mb, trend));
        current.motion.set(
            mb,
            touches(current, mb, true)
                ? matchBoundary(current, previous.frame, mb, vector)
                : vector);
      }
    }
  }

  private int expect(MotionField previous, @Nullable LaterMotion later, int mb) {
    int before = around(previous, mb, 0);
    int after =
        later == null ? MotionField.UNKNOWN : around(later.motion(), mb, MotionField.UNKNOWN);
    return later != null && after != MotionField.UNKNOWN
        ? later.between(before, after)
        : Vectors.of(
            Math.round(Vectors.x(before) * PERSISTENCE),
            Math.round(Vectors.y(before) * PERSISTENCE));
  }

  /** The consensus of a macroblock's vectors and those that touch it. */
  private int around(MotionField motion, int mb, int fallback) {
    for (int y = -1; y < 3; y++) {
      for (int x = -1; x < 3; x++) {
        vote.add(motion.at(mb % widthInMbs * 2 + x, mb / widthInMbs * 2 + y));
      }
    }
    return vote.close(fallback);
  }

  /** Hidden vectors are rounded to half samples. An expected vector that agrees is more exact. */
  private void sharpenRecovered(TrackedFrame current) {
    for (int mb = 0; mb < expected.length; mb++) {
      int error = Vectors.subtract(current.motion.get(mb, 0), expected[mb]);
      if (current.damage.get(mb) == Outcome.RECOVERED
          && Math.abs(Vectors.x(error)) <= 1
          && Math.abs(Vectors.y(error)) <= 1) {
        current.motion.set(mb, expected[mb]);
      }
    }
  }

  /** Intra macroblocks carry no motion, so that of those around a gap is searched for. */
  private void measureIntraRim(TrackedFrame current, Frame previous) {
    for (int mb = 0; mb < expected.length; mb++) {
      if (!current.motion.isKnown(mb)
          && current.damage.get(mb) != Outcome.CONCEALED
          && touches(current, mb, false)) {
        int x = mb % widthInMbs * 16;
        int y = mb / widthInMbs * 16;
        int start = expected[mb];
        current.motion.set(
            mb,
            Matcher.descend(
                start,
                8,
                1,
                vector ->
                    matcher.error(current.frame.luma, previous.luma, x, y, 16, 16, vector)
                        + DEVIATION_COST * Vectors.distance(vector, start)));
      }
    }
  }

  /** Notes how far each known vector is from the expected one, and returns the frame's trend. */
  private int measureChanges(MotionField motion) {
    for (int mb = 0; mb < expected.length; mb++) {
      changes[mb] =
          motion.isKnown(mb)
              ? Vectors.subtract(around(motion, mb, 0), expected[mb])
              : MotionField.UNKNOWN;
    }
    for (int change : changes) {
      vote.add(change);
    }
    return vote.close(0);
  }

  /** The nearest known change on each side by inverse distance; the trend counts as a neighbour. */
  private int interpolateChange(int mb, int trend) {
    float weights = 1;
    float sumX = Vectors.x(trend);
    float sumY = Vectors.y(trend);
    for (int side = 0; side < 4; side++) {
      int x = mb % widthInMbs + STEP_X[side];
      int y = mb / widthInMbs + STEP_Y[side];
      for (int distance = 1; isInside(x, y); distance++, x += STEP_X[side], y += STEP_Y[side]) {
        int change = changes[y * widthInMbs + x];
        if (change != MotionField.UNKNOWN) {
          weights += 1f / distance;
          sumX += (float) Vectors.x(change) / distance;
          sumY += (float) Vectors.y(change) / distance;
          break;
        }
      }
    }
    return Vectors.of(Math.round(sumX / weights), Math.round(sumY / weights));
  }

  private int matchBoundary(TrackedFrame current, Frame previous, int mb, int estimate) {
    int mbX = mb % widthInMbs;
    int mbY = mb / widthInMbs;
    IntUnaryOperator cost =
        vector ->
            matcher.boundaryError(current, previous, mbX, mbY, vector)
                + DEVIATION_COST * Vectors.distance(vector, estimate);
    int best = estimate;
    int bestCost = cost.applyAsInt(estimate);
    for (int i = 0; i < 8; i++) {
      int side = i / 2;
      int candidate =
          current.motion.at(
              2 * mbX + touchingBlock(STEP_X[side], i & 1),
              2 * mbY + touchingBlock(STEP_Y[side], i & 1));
      int candidateCost =
          candidate == MotionField.UNKNOWN || candidate == best
              ? bestCost
              : cost.applyAsInt(candidate);
      if (candidateCost < bestCost) {
        best = candidate;
        bestCost = candidateCost;
      }
    }
    return Matcher.descend(best, 1, 1, cost);
  }

  /** One coordinate of the two blocks that touch a macroblock's side. */
  private static int touchingBlock(int step, int which) {
    return step < 0 ? -1 : step > 0 ? 2 : which;
  }

  /** Whether a macroblock has a decoded neighbour, or one that is not. */
  private boolean touches(TrackedFrame current, int mb, boolean decoded) {
    for (int side = 0; side < 4; side++) {
      int x = mb % widthInMbs + STEP_X[side];
      int y = mb / widthInMbs + STEP_Y[side];
      if (isInside(x, y) && current.isDecoded(x, y) == decoded) {
        return true;
      }
    }
    return false;
  }

  private boolean isInside(int mbX, int mbY) {
    return mbX >= 0 && mbY >= 0 && mbX < widthInMbs && mbY < heightInMbs;
  }
}
