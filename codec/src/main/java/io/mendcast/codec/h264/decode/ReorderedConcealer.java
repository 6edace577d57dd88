package io.mendcast.codec.h264.decode;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.BackwardBlender;
import io.mendcast.codec.conceal.Concealer;
import io.mendcast.codec.conceal.LaterMotion;
import io.mendcast.codec.conceal.MotionField;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.h264.header.Geometry;
import io.mendcast.codec.h264.header.SliceHeader;
import io.mendcast.codec.h264.model.Reference;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Conceals in a stream with B pictures, where the picture decoded last says little. It goes by the
 * references that are nearest in display order, on both sides.
 */
final class ReorderedConcealer {
  /** Keeps damaged counts from overflowing the arithmetic. */
  private static final int MAX_DISTANCE = 128;

  private final Concealer concealer;
  private final FramePool pool;
  private final MotionField expected;
  private final @Nullable BackwardBlender blender;

  ReorderedConcealer(Concealer concealer, Concealment method, FramePool pool, Geometry geometry) {
    this.concealer = concealer;
    this.pool = pool;
    expected = new MotionField(geometry.widthInMbs(), geometry.heightInMbs());
    blender =
        method == Concealment.MOTION
            ? new BackwardBlender(geometry.widthInMbs(), geometry.heightInMbs())
            : null;
  }

  static int distance(int fromPoc, int toPoc) {
    return Math.max(1, Math.min(MAX_DISTANCE, toPoc - fromPoc));
  }

  /**
   * {@code past} lies the buffer's span before it. A later frame's motion passes through this
   * picture, and so guides best.
   */
  void conceal(
      FramePool.Buffer current,
      int poc,
      FramePool.Buffer past,
      Optional<Reference> future,
      Supplier<Optional<LaterMotion>> later) {
    FramePool.Buffer guide = future.map(pool::of).orElse(past);
    expected.setScaled(guide.picture.motion, current.span, guide.span);
    concealer.conceal(
        current.picture,
        new TrackedFrame(past.picture.frame, expected, past.picture.damage),
        false,
        later);
    if (blender != null
        && future.isPresent()
        && current.picture.damage.count(Outcome.CONCEALED) > 0) {
      blender.blend(
          current.picture, current.span, future.get().frame(), distance(poc, future.get().poc()));
    }
  }

  /**
   * Guesses the POC of a reference picture that was lost just before the one with this header.
   *
   * @param missing how many are missing, this one included
   * @param anchorDistance in POC, between the last two P pictures
   */
  static int guessLostPoc(
      Dpb dpb, SliceHeader next, int nextPoc, int missing, int anchorDistance, int step) {
    int before = dpb.latestUpTo(nextPoc).map(Reference::poc).orElse(nextPoc - 2 * step);
    if (!next.isBidirectional()) {
      return before + steps((nextPoc - before) / (missing + 1), step);
    }
    Optional<Reference> after = dpb.firstAfter(nextPoc);
    if (after.isPresent()) {
      // The middle of a pyramid.
      int middle = before + steps((after.get().poc() - before) / 2, step);
      return middle == nextPoc ? middle + step : middle;
    }
    return Math.max(
        nextPoc + step,
        next.picture().reference() ? 2 * nextPoc - before : before + anchorDistance);
  }

  private static int steps(int distance, int step) {
    return Math.max(1, distance / step) * step;
  }
}
