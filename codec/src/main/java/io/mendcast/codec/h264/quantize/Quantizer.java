package io.mendcast.codec.h264.quantize;

import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.kernel.Transform8x8Kernels;

/** Turns the coefficients of a block into levels, weighing the error of each against its bits. */
abstract sealed class Quantizer permits CavlcQuantizer, CabacQuantizer {
  final Macroblocks mbs;
  final StepSizes steps;
  final float lambda;
  final float rounding;
  final short[] deadZone;

  /** Each coefficient in steps, by scan position. */
  final float[] exact;

  /** The squared error that the last block's levels remove, less the worth of its bits. */
  float gain;

  Quantizer(Macroblocks mbs, QuantizerSettings settings, int size, float rounding) {
    this.mbs = mbs;
    this.rounding = rounding;
    steps = StepSizes.of(settings.qp(), size);
    lambda = settings.lambda();
    deadZone = steps.zone(1 - rounding);
    exact = new float[size];
  }

  /** What {@link #gain} charges a block that has no levels. */
  abstract float emptyBlockBits();

  /** Enters the levels of a block of {@code size} coefficients in the model. */
  abstract void choose(int mb, int block, int size, long positions);

  /** Quantizes the positions of a 4x4 block that are outside the dead zone. */
  final void quantize(int mb, int block, int size, short[] strip, int corner, int positions) {
    for (int rest = positions; rest != 0; rest &= rest - 1) {
      int i = Integer.numberOfTrailingZeros(rest);
      exact[i] = strip[corner + Strip.offset(i)] * steps.inverse[i];
    }
    choose(mb, block, size, positions);
  }

  final void quantize8x8(int mb, int block, short[] pair, int corner, long positions) {
    for (long rest = positions; rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      exact[i] = pair[corner + Transform8x8Kernels.offset(i)] * steps.inverse[i];
    }
    choose(mb, block, 64, positions);
  }

  /** Quantizes 4 or 16 Hadamard-transformed DC coefficients, given in raster order. */
  final void quantizeDc(int mb, int block, int size, int[] values) {
    float scale = steps.inverse[0] / (size == 4 ? 2 : 4);
    int positions = 0;
    for (int i = 0; i < size; i++) {
      exact[i] = values[size == 4 ? i : Strip.rasterIndex(i)] * scale;
      positions |= Math.abs(exact[i]) + rounding >= 1 ? 1 << i : 0;
    }
    choose(mb, block, size, positions);
  }

  final int rounded(float magnitude) {
    return Math.max(1, Math.min(Levels.MAX_LEVEL, (int) (magnitude + rounding)));
  }

  final short signed(int position, int magnitude) {
    int sign = Float.floatToRawIntBits(exact[position]) >> 31;
    return (short) ((magnitude ^ sign) - sign);
  }
}
