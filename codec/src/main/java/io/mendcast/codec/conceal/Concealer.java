package io.mendcast.codec.conceal;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.codec.pixel.Plane;
import java.util.Optional;
import java.util.function.Supplier;

/** Completes frames of one size by the chosen method. */
public final class Concealer {
  /**
   * A mean error at the rim of the gaps above this shows that the previous frame is another scene.
   */
  private static final int NEW_SCENE_ERROR = 24;

  /** So does an error that passes that of copying from eight lines below by more than this. */
  private static final int NOISE = 4;

  /** After so many lost pictures in a row, the motion is anyone's guess and the picture freezes. */
  public static final int MAX_EXTRAPOLATED = 4;

  private final Concealment method;
  private final MotionEstimator estimator;

  private final OverlappedPredictor overlapped = new OverlappedPredictor();
  private final InterPredictor predictor = new InterPredictor();
  private final Matcher matcher = new Matcher();

  public Concealer(Concealment method, int widthInMbs, int heightInMbs) {
    this.method = method;

    estimator = new MotionEstimator(widthInMbs, heightInMbs);
  }

  /**
   * Fills the macroblocks that are marked as concealed, and those marked as recovered, whose motion
   * must be set.
   *
   * @param previous the frame before, or a grey one
   * @param unrelated whether {@code previous} is known to show nothing of this scene
   */
  public void conceal(TrackedFrame current, TrackedFrame previous, boolean unrelated) {
    conceal(current, previous, unrelated, Optional::empty);
  }

  /** The same, with a {@code later} frame's motion, which is asked for only if it is of use. */
  public void conceal(
      TrackedFrame current,
      TrackedFrame previous,
      boolean unrelated,
      Supplier<Optional<LaterMotion>> later) {
    DamageMap damage = current.damage;
    if (damage.count(Outcome.CONCEALED) + damage.count(Outcome.RECOVERED) > 0) {
      Concealment chosen = unrelated && method == Concealment.MOTION ? Concealment.SPATIAL : method;
      if (chosen == Concealment.MOTION) {
        estimator.estimate(current, previous, later.get().orElse(null));
        chosen = isNewScene(current, previous.frame) ? Concealment.SPATIAL : chosen;
      }
      for (int mb = 0; mb < damage.size(); mb++) {
        fill(current, previous.frame, mb, chosen);
      }
    }
    // An intra macroblock says nothing of motion, which is likelier to go on than to stop.
    for (int mb = 0; mb < damage.size(); mb++) {
      if (!current.motion.isKnown(mb)) {
        current.motion.set(mb, previous.motion.get(mb, 0));
      }
    }
  }

  private void fill(TrackedFrame current, Frame previous, int mb, Concealment chosen) {
    int mbX = mb % previous.widthInMbs;
    int mbY = mb / previous.widthInMbs;
    if (current.damage.get(mb) == Outcome.RECOVERED) {

      predictor.predict(
          previous, current.frame, mbX * 16, mbY * 16, 16, 16, current.motion.get(mb, 0));
    } else if (current.damage.get(mb) == Outcome.CONCEALED) {
      if (chosen == Concealment.MOTION) {
        overlapped.predict(current, previous, mb);
      } else if (chosen == Concealment.COPY || !SpatialInterpolator.fill(current, mb)) {
        current.frame.copyMacroblock(previous, mbX, mbY);
      }
    }
  }

  private boolean isNewScene(TrackedFrame current, Frame previous) {
    long error = 0;
    long spatialError = 0;
    int samples = 0;
    for (int mb = 0; mb < current.damage.size(); mb++) {
      int mbX = mb % previous.widthInMbs;
      int mbY = mb / previous.widthInMbs;
      if (current.isDecoded(mbX, mbY) && current.motion.isKnown(mb) && isBesideGap(current, mb)) {
        error +=
            matcher.error(
                current.frame.luma,
                previous.luma,
                mbX * 16,
                mbY * 16,
                8,
                8,
                current.motion.get(mb, 0));
        samples += 64;
        Plane luma = current.frame.luma;
        int at = luma.offset(mbX * 16, mbY * 16);
        spatialError +=
            Kernels.DISTORTION.sad(
                luma.samples, at, luma.samples, at + 8 * luma.stride, luma.stride, 8, 8);
      }
    }
    return error > (long) NEW_SCENE_ERROR * samples
        || error > spatialError + (long) NOISE * samples;
  }

  private static boolean isBesideGap(TrackedFrame current, int mb) {
    DamageMap damage = current.damage;
    int above = mb - damage.widthInMbs();
    int below = mb + damage.widthInMbs();
    return (above >= 0 && damage.get(above) == Outcome.CONCEALED)
        || (below < damage.size() && damage.get(below) == Outcome.CONCEALED);
  }
}
