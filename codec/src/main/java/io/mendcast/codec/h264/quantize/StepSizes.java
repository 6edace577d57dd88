package io.mendcast.codec.h264.quantize;

import io.mendcast.codec.h264.recon.Scaling;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.kernel.Transform8x8Kernels;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;

/** The quantizer's steps at one QP and block size, by scan position. */
public final class StepSizes {
  /** By {@link Scaling#kind}: the gain of the transform pair, and the squared length of a basis. */
  private static final int[] GAIN = {16, 25, 20};

  private static final int[] ENERGY = {16, 100, 40};

  /** The squared lengths of the 8x8 transform's rows. */
  private static final float[] ROW_ENERGY = {8, 578 / 64f, 5, 578 / 64f};

  private static final Map<Integer, StepSizes> KNOWN = new ConcurrentHashMap<>();

  /** The levels that a coefficient of one stands for. */
  final float[] inverse;

  /** The squared error, in samples, of being one step off. */
  final float[] squared;

  private final Map<Float, short[]> zones = new ConcurrentHashMap<>();

  private StepSizes(int qp, int size) {
    inverse = new float[size];
    squared = new float[size];
    for (int i = 0; i < size; i++) {
      int offset = Transform8x8Kernels.offset(i);
      float energy =
          size == 16
              ? ENERGY[Scaling.kind(i)]
              : ROW_ENERGY[offset & 3] * ROW_ENERGY[offset >> 4 & 3];
      float step = size == 16 ? step(qp, i) : Scaling.factor8x8(qp, i) * energy / 256;
      inverse[i] = 1 / step;
      squared[i] = step * step / energy;
    }
  }

  /** {@code size} is 16 or 64. */
  static StepSizes of(int qp, int size) {
    return KNOWN.computeIfAbsent(size << 8 | qp, unused -> new StepSizes(qp, size));
  }

  /** The coefficient that a level of one stands for in a 4x4 block. */
  public static float step(int qp, int position) {
    return Scaling.factor(qp, position) * GAIN[Scaling.kind(position)] / 64f;
  }

  public static float squaredStep(int qp, int position) {
    return step(qp, position) * step(qp, position) / ENERGY[Scaling.kind(position)];
  }

  /**
   * The greatest coefficients that stay below so many steps, as the transform kernels take them.
   */
  short[] zone(float steps) {
    IntUnaryOperator bound = i -> (int) (steps / inverse[i]);
    return zones.computeIfAbsent(
        steps,
        unused -> inverse.length == 16 ? Strip.spread(bound) : Transform8x8Kernels.spread(bound));
  }
}
