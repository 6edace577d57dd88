package io.mendcast.codec.conceal;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.codec.pixel.Plane;
import java.util.Arrays;

/**
 * Where motion-compensated concealment meets decoded samples, the same prediction's error just
 * outside the gap can be measured. Errors are alike over short distances, so that is carried into
 * the gap, fading as it goes.
 */
final class SeamSmoother {
  private static final float FADE = 0.95f;
  private static final float SHARE = 0.9f;
  private static final int REACH = 48;

  private final InterPredictor predictor = new InterPredictor();
  private final short[] predicted = new short[5 * 16];
  private final float[] errors;

  SeamSmoother(int widthInMbs) {
    errors = new float[16 * widthInMbs];
  }

  /** Gaps are runs of slices, so their upper and lower rims are nearly all that they have. */
  void smooth(TrackedFrame current, Frame previous) {
    for (int mbY = 0; mbY < previous.heightInMbs; mbY++) {
      smoothRim(current, previous, mbY, 1);
      smoothRim(current, previous, mbY, -1);
    }
  }

  /** {@code inward} is 1 at an upper rim, and -1 at a lower one. */
  private void smoothRim(TrackedFrame current, Frame previous, int mbY, int inward) {
    int outside = inward > 0 ? 16 * mbY - 1 : 16 * mbY + 16;
    for (int first = 0, end = 0; first < previous.widthInMbs; first = ++end) {
      for (;
          end < previous.widthInMbs
              && isConcealed(current, end, mbY)
              && current.isDecoded(end, mbY - inward);
          end++) {
        predictor.luma(
            previous.luma,
            16 * end,
            outside,
            16,
            1,
            current.motion.get(mbY * previous.widthInMbs + end, 0),
            predicted,
            0,
            16);
        for (int x = 0; x < 16; x++) {
          errors[16 * end + x] =
              current.frame.luma.samples[current.frame.luma.offset(16 * end + x, outside)]
                  - predicted[x];
        }
      }
      for (int step = 0;
          step < REACH
              && end > first
              && mbY + inward * (step / 16) >= 0
              && mbY + inward * (step / 16) < previous.heightInMbs;
          step++) {
        spread(16 * first, 16 * end, step == 0 ? SHARE : FADE);
        add(current, first, end, outside + inward * (step + 1));
      }
    }
  }

  /** Each line further in gets a weaker and more blurred copy. */
  private void spread(int from, int to, float share) {
    float left = errors[from];
    for (int x = from; x < to; x++) {
      float own = errors[x];
      errors[x] = share * (left + own + errors[Math.min(to - 1, x + 1)]) / 3;
      left = own;
    }
  }

  private void add(TrackedFrame current, int firstMbX, int endMbX, int y) {
    Plane luma = current.frame.luma;
    for (int mbX = firstMbX; mbX < endMbX; mbX++) {
      if (!isConcealed(current, mbX, y / 16)) {
        Arrays.fill(errors, 16 * mbX, 16 * mbX + 16, 0);
        continue;
      }
      for (int x = 16 * mbX, at = luma.offset(x, y); x < 16 * mbX + 16; x++, at++) {
        luma.samples[at] = Kernels.clip(luma.samples[at] + Math.round(errors[x]));
      }
    }
  }

  private static boolean isConcealed(TrackedFrame current, int mbX, int mbY) {
    return current.damage.get(mbY * current.frame.widthInMbs + mbX) == Outcome.CONCEALED;
  }
}
