package io.mendcast.resilience.expansion;

import io.mendcast.codec.Outcome;
import io.mendcast.codec.conceal.Matcher;
import io.mendcast.codec.conceal.MotionField;
import io.mendcast.codec.conceal.TrackedFrame;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.resilience.reversible.RestoringHooks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The receiver's half: corrects what concealment made of a lost macroblock by its feature. Where
 * the previous picture may be used, the feature also shows the motion, and detail comes from there.
 */
final class FeatureRecovery extends RestoringHooks {
  /**
   * Detail from the previous picture counts half if it misses the feature by this mean squared
   * error.
   */
  private static final double CLOSE_MATCH = 150;

  private final Feature feature;
  private final Matcher matcher = new Matcher();
  private final InterPredictor predictor = new InterPredictor();

  FeatureRecovery(Feature feature) {
    super(new DifferenceExpansion());
    this.feature = feature;
  }

  static double[] samples(Frame frame, int mb) {
    int at = frame.luma.offset(16 * (mb % frame.widthInMbs), 16 * (mb / frame.widthInMbs));
    return IntStream.range(0, 256)
        .mapToDouble(i -> frame.luma.samples[at + (i >> 4) * frame.luma.stride + (i & 15)])
        .toArray();
  }

  @Override
  public void refine(TrackedFrame picture, @Nullable Frame previous) {
    takePayloads(
        picture.damage,
        (mb, bits) -> {
          picture.damage.set(mb, Outcome.RECOVERED);
          double[] interpolated = new double[256];
          Arrays.fill(
              interpolated, Arrays.stream(samples(picture.frame, mb)).average().orElseThrow());
          double[] best = previous == null ? samples(picture.frame, mb) : interpolated;
          feature.correct(best, bits);
          store(picture.frame, mb, best);
          if (previous != null) {
            store(picture.frame, mb, withDetail(picture, previous, mb, bits, best));
          }
        });
  }

  /** The frame holds the interpolated macroblock, which the search matches. */
  private double[] withDetail(
      TrackedFrame picture, Frame previous, int mb, BitSet bits, double[] interpolated) {
    Frame frame = picture.frame;
    int x = 16 * (mb % frame.widthInMbs);
    int y = 16 * (mb / frame.widthInMbs);
    int guessed = picture.motion.get(mb, 0);
    int vector =
        Matcher.descend(
            guessed == MotionField.UNKNOWN ? 0 : guessed,
            8,
            1,
            tried -> matcher.error(frame.luma, previous.luma, x, y, 16, 16, tried));
    predictor.predict(previous, frame, x, y, 16, 16, vector);
    picture.motion.set(mb, vector);
    double[] predicted = samples(frame, mb);
    double trust = CLOSE_MATCH / (CLOSE_MATCH + feature.correct(predicted, bits) / 256);
    Arrays.setAll(predicted, i -> interpolated[i] + trust * (predicted[i] - interpolated[i]));
    return predicted;
  }

  private static void store(Frame frame, int mb, double[] samples) {
    int at = frame.luma.offset(16 * (mb % frame.widthInMbs), 16 * (mb / frame.widthInMbs));
    for (int i = 0; i < 256; i++) {
      frame.luma.samples[at + (i >> 4) * frame.luma.stride + (i & 15)] =
          Kernels.clip((int) Math.round(samples[i]));
    }
  }
}
