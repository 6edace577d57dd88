package io.mendcast.codec.conceal;

import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.codec.pixel.Plane;
import io.mendcast.codec.pixel.Vectors;
import java.util.function.IntUnaryOperator;

/** Finds the motion under which the previous frame best explains decoded samples of this one. */
public final class Matcher {
  /** How deep the strip around a lost macroblock is that gets compared. */
  private static final int STRIP = 4;

  private static final int MAX_STEPS = 8;
  private static final int[] DIAMOND = {
    Vectors.of(1, 0), Vectors.of(-1, 0), Vectors.of(0, 1), Vectors.of(0, -1)
  };

  private final InterPredictor predictor = new InterPredictor();
  private final short[] predicted = new short[256];

  /** The error in the decoded strips around a macroblock: outer boundary matching. */
  int boundaryError(TrackedFrame current, Frame previous, int mbX, int mbY, int vector) {
    Plane now = current.frame.luma;
    int x = mbX * 16;
    int y = mbY * 16;
    return (current.isDecoded(mbX, mbY - 1)
            ? error(now, previous.luma, x, y - STRIP, 16, STRIP, vector)
            : 0)
        + (current.isDecoded(mbX, mbY + 1)
            ? error(now, previous.luma, x, y + 16, 16, STRIP, vector)
            : 0)
        + (current.isDecoded(mbX - 1, mbY)
            ? error(now, previous.luma, x - STRIP, y, STRIP, 16, vector)
            : 0)
        + (current.isDecoded(mbX + 1, mbY)
            ? error(now, previous.luma, x + 16, y, STRIP, 16, vector)
            : 0);
  }

  /** The sum of absolute differences between a block and its prediction. */
  public int error(Plane current, Plane previous, int x, int y, int width, int height, int vector) {
    predictor.luma(previous, x, y, width, height, vector, predicted, 0, 16);
    int sum = 0;
    for (int row = 0; row < height; row++) {
      int at = current.offset(x, y + row);
      for (int column = 0; column < width; column++) {
        sum += Math.abs(current.samples[at + column] - predicted[row * 16 + column]);
      }
    }
    return sum;
  }

  /** Walks downhill from {@code start}, in steps of quarter samples that halve down to the last. */
  public static int descend(int start, int firstStep, int lastStep, IntUnaryOperator cost) {
    int best = start;
    int bestCost = cost.applyAsInt(start);
    for (int step = firstStep, moves = 0; step >= lastStep; ) {
      int centre = best;
      for (int direction : DIAMOND) {
        int vector =
            Vectors.add(
                centre, Vectors.of(step * Vectors.x(direction), step * Vectors.y(direction)));
        int vectorCost = cost.applyAsInt(vector);
        if (vectorCost < bestCost) {
          best = vector;
          bestCost = vectorCost;
        }
      }
      step = best == centre || ++moves > MAX_STEPS ? step / 2 : step;
    }
    return best;
  }
}
