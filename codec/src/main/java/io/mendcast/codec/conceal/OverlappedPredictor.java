package io.mendcast.codec.conceal;

import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Predicts a macroblock as a blend under its own vector and those of its four neighbours. Guessed
 * vectors disagree; blending hides the seams and averages their errors.
 */
final class OverlappedPredictor {
  private static final int UNIT_BITS = 6;

  /** A neighbour's share, in 64ths, by distance from the side that it touches. */
  private static final int[] SHARE =
      IntStream.range(0, 16).map(i -> Math.max(0, 22 - i * 12 / 10)).toArray();

  private final InterPredictor predictor = new InterPredictor();
  private final short[] own = new short[256];
  private final short[] other = new short[256];
  private final int[] sums = new int[256];
  private final int[] neighbours = new int[4];

  void predict(TrackedFrame current, Frame previous, int mb) {
    Frame frame = current.frame;
    int mbX = mb % frame.widthInMbs;
    int mbY = mb / frame.widthInMbs;
    int vector = current.motion.get(mb, 0);
    neighbours[0] = current.motion.at(2 * mbX, 2 * mbY - 1);
    neighbours[1] = current.motion.at(2 * mbX + 1, 2 * mbY + 2);
    neighbours[2] = current.motion.at(2 * mbX - 1, 2 * mbY + 1);
    neighbours[3] = current.motion.at(2 * mbX + 2, 2 * mbY);
    InterPredictor.chroma(previous, frame, mbX * 16, mbY * 16, 16, 16, vector);
    predictor.luma(previous.luma, mbX * 16, mbY * 16, 16, 16, vector, own, 0, 16);
    Arrays.fill(sums, 1 << (UNIT_BITS - 1));
    for (int side = 0; side < 4; side++) {
      if (neighbours[side] != vector && neighbours[side] != MotionField.UNKNOWN) {
        predictor.luma(previous.luma, mbX * 16, mbY * 16, 16, 16, neighbours[side], other, 0, 16);
        blend(side);
      }
    }
    for (int i = 0; i < 256; i++) {
      own[i] = Kernels.clip(own[i] + (sums[i] >> UNIT_BITS));
    }
    Kernels.BLOCKS.copy(
        own,
        0,
        16,
        frame.luma.samples,
        frame.luma.offset(mbX * 16, mbY * 16),
        frame.luma.stride,
        16,
        16);
  }

  /** Sides are above, below, left and right. */
  private void blend(int side) {
    int shift = side < 2 ? 4 : 0;
    int mirror = (side & 1) * 15;
    for (int i = 0; i < 256; i++) {
      sums[i] += SHARE[(i >> shift & 15) ^ mirror] * (other[i] - own[i]);
    }
  }
}
