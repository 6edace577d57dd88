package io.mendcast.codec.conceal;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;

/** Improves on concealment from the past with a frame that is shown later, as B pictures have. */
public final class BackwardBlender {
  private static final int SHIFT = 6;

  private final TrackedFrame mirrored;
  private final OverlappedPredictor predictor = new OverlappedPredictor();
  private final short[] block = new short[16 * 16];

  public BackwardBlender(int widthInMbs, int heightInMbs) {
    mirrored = new TrackedFrame(widthInMbs, heightInMbs);
  }

  /**
   * Carries the concealed macroblocks' motion on to {@code later}; the nearer frame counts for
   * more.
   */
  public void blend(TrackedFrame current, int pastDistance, Frame later, int laterDistance) {
    mirrored.motion.setScaled(current.motion, -laterDistance, pastDistance);
    int weight = (pastDistance << SHIFT) / (pastDistance + laterDistance);
    for (int mb = 0; mb < current.damage.size(); mb++) {
      if (current.damage.get(mb) == Outcome.CONCEALED) {
        predictor.predict(mirrored, later, mb);
        for (int component = 0; component < 3; component++) {
          Plane plane = current.frame.plane(component);
          int size = component == 0 ? 16 : 8;
          int at = plane.offset(mb % later.widthInMbs * size, mb / later.widthInMbs * size);
          Kernels.BLOCKS.copy(
              mirrored.frame.plane(component).samples, at, plane.stride, block, 0, 16, size, size);
          Kernels.BLOCKS.weigh(
              plane.samples,
              at,
              plane.stride,
              block,
              size,
              size,
              (1 << SHIFT) - weight,
              weight,
              SHIFT,
              0);
        }
      }
    }
  }
}
