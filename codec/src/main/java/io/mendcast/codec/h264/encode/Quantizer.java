package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.cavlc.BlockWriter;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.recon.Scaling;
import io.mendcast.codec.kernel.Strip;

/** Turns the coefficients of a block into levels, weighing the error of each against its bits. */
final class Quantizer {
  /** By {@link Scaling#kind}: the gain of the transform pair, and the squared length of a basis. */
  private static final int[] GAIN = {16, 25, 20};

  private static final int[] ENERGY = {16, 100, 40};

  private final float[] inverseSteps = new float[16];
  private final float[] squaredSteps = new float[16];
  private final float[] exact = new float[16];
  private final short[] deadZone;
  private final short[] skipZone;
  private final float rounding;
  private final float lambda;
  private final int levelSearch;
  private float benefit;
  private int bits;

  Quantizer(int qp, float lambda, boolean intra, Effort effort) {
    this.lambda = lambda;
    levelSearch = effort.levelSearch();
    // The more levels are weighed afterwards, the nearer they are rounded.
    rounding = levelSearch == 2 ? 0.47f : intra ? 0.38f : levelSearch == 1 ? 0.3f : 0.25f;
    for (int i = 0; i < 16; i++) {
      inverseSteps[i] = 1 / step(qp, i);
      squaredSteps[i] = squaredStep(qp, i);
    }
    deadZone = zone(1 - rounding);
    skipZone = zone(effort.skipZone());
  }

  /** The coefficient that a level of one stands for. */
  static float step(int qp, int position) {
    return Scaling.factor(qp, position) * GAIN[Scaling.kind(position)] / 64f;
  }

  /** The squared error, in samples, of being one step off. */
  static float squaredStep(int qp, int position) {
    return step(qp, position) * step(qp, position) / ENERGY[Scaling.kind(position)];
  }

  private short[] zone(float steps) {
    return Strip.spread(i -> (int) (steps / inverseSteps[i]));
  }

  short[] deadZone() {
    return deadZone;
  }

  short[] skipZone() {
    return skipZone;
  }

  /** The squared error that the last block's levels remove, less the worth of its bits. */
  float gain() {
    return benefit - lambda * bits;
  }

  /** Quantizes the positions outside the dead zone, and returns those that keep a level. */
  int quantize(
      short[] strip, int corner, int positions, int nC, int size, short[] levels, int start) {
    benefit = 0;
    for (int rest = positions; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      round(i, strip[corner + Strip.offset(i)] * inverseSteps[i], levels, start);
    }
    return optimize(positions, nC, size, levels, start);
  }

  /** Quantizes 4 or 16 Hadamard-transformed DC coefficients, given in raster order. */
  int quantizeDc(int[] values, int size, int nC, short[] levels, int start) {
    benefit = 0;
    float scale = inverseSteps[0] / (size == 4 ? 2 : 4);
    int positions = 0;
    for (int i = 0; i < size; i++) {
      float steps = values[size == 4 ? i : Strip.rasterIndex(i)] * scale;
      if (Math.abs(steps) + rounding >= 1) {
        round(i, steps, levels, start);
        positions |= 1 << i;
      }
    }
    return optimize(positions, nC, size, levels, start);
  }

  private void round(int i, float steps, short[] levels, int start) {
    exact[i] = Math.abs(steps);
    int magnitude = Math.max(1, Math.min(Levels.MAX_LEVEL, (int) (exact[i] + rounding)));
    int sign = Float.floatToRawIntBits(steps) >> 31;
    levels[start + i] = (short) ((magnitude ^ sign) - sign);
    benefit += squaredSteps[i] * magnitude * (2 * exact[i] - magnitude);
  }

  /** Lowers levels by one, from the last, while that pays; then sees if the block pays at all. */
  private int optimize(int positions, int nC, int size, short[] levels, int start) {
    int kept = positions;
    bits = BlockWriter.bits(nC, size, levels, start, kept);
    for (int rest = levelSearch > 0 ? positions : 0;
        rest != 0;
        rest ^= Integer.highestOneBit(rest)) {
      int i = 31 - Integer.numberOfLeadingZeros(rest);
      int before = kept;
      kept = tryLowering(i, kept, nC, size, levels, start);
      if (levelSearch == 1 && kept == before) {
        break;
      }
    }
    int emptyBits = BlockWriter.bits(nC, size, levels, start, 0);
    if (kept == 0 || benefit <= lambda * (bits - emptyBits)) {
      benefit = 0;
      bits = emptyBits;
      return 0;
    }
    return kept;
  }

  private int tryLowering(int i, int kept, int nC, int size, short[] levels, int start) {
    short level = levels[start + i];
    int magnitude = Math.abs(level);
    float loss = squaredSteps[i] * (2 * (exact[i] - magnitude) + 1);
    // No more bits than these are ever likely to be saved, so most levels need no counting.
    if (loss >= lambda * (magnitude == 1 ? 10 : 3)) {
      return kept;
    }
    int lowered = magnitude == 1 ? kept ^ 1 << i : kept;
    levels[start + i] = (short) (level - Integer.signum(level));
    int loweredBits = BlockWriter.bits(nC, size, levels, start, lowered);
    if (loss >= lambda * (bits - loweredBits)) {
      levels[start + i] = level;
      return kept;
    }
    benefit -= loss;
    bits = loweredBits;
    return lowered;
  }
}
