package io.mendcast.codec.h263.encode;

import io.mendcast.codec.h263.recon.Dct;
import io.mendcast.codec.h263.recon.DctCoefficients;
import io.mendcast.codec.h263.recon.Reconstructor;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;
import io.mendcast.codec.pixel.Vectors;

/** Chooses the modes, vectors and levels of a picture, much as the test model TMN8 does. */
final class ModeDecision {
  /** Preferences, in absolute error: for no motion, and for inter over intra. */
  private static final int STILL_BONUS = 50;

  private static final int INTRA_PENALTY = 500;

  /** Transforms may differ slightly, so a macroblock is refreshed after so many codings (4.4). */
  private static final int FORCED_UPDATE = 132;

  private static final int[] RING_X = {-1, 1, 0, 0, -1, 1, -1, 1};
  private static final int[] RING_Y = {0, 0, -1, 1, -1, 1, 1, -1};

  final DctCoefficients coefficients;

  private final MacroblockTable mbs;
  private final Reconstructor reconstructor;
  private final Dct dct = new Dct();
  private final Frame source;
  private final int[] previousVectors;
  private final int[] codings;
  private Frame reference;
  private Frame scratch;
  private int mb;
  private int lambda;
  private int best;
  private int bestCost;

  ModeDecision(MacroblockTable mbs, Frame source) {
    this.mbs = mbs;
    this.source = source;
    reference = source;
    scratch = source;
    reconstructor = new Reconstructor(mbs);
    coefficients = new DctCoefficients(mbs.count());
    previousVectors = new int[mbs.count()];
    codings = new int[mbs.count()];
  }

  /** Fills the table. A {@code pressure} above the greatest quantizer widens the dead zone. */
  void analyse(Frame from, Frame target, int pressure, int widestStep) {
    reference = from;
    scratch = target;
    lambda = pressure;
    int qp = Math.min(31, pressure);
    for (mb = 0; mb < mbs.count(); mb++) {
      boolean intra =
          mbs.isIntraPicture() || codings[mb] >= FORCED_UPDATE - mb % 16 || !search(widestStep);
      mbs.begin(mb, intra ? MacroblockTable.Mode.INTRA : MacroblockTable.Mode.INTER, qp);
      mbs.setVector(mb, intra ? 0 : best);
      reconstructor.predict(mb, reference, scratch, false);
      for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
        quantize(block, qp, pressure, intra);
      }
    }
  }

  /** Skips the macroblocks that have nothing to say. */
  void skipEmpty() {
    for (int i = 0; i < mbs.count(); i++) {
      if (mbs.mode(i) == MacroblockTable.Mode.INTER && mbs.vector(i) == 0 && mbs.pattern(i) == 0) {
        mbs.begin(i, MacroblockTable.Mode.SKIPPED, mbs.qp(i));
      }
    }
  }

  /** Call it when the picture is final. */
  void commit() {
    for (int i = 0; i < mbs.count(); i++) {
      previousVectors[i] = mbs.vector(i);
      codings[i] =
          mbs.mode(i) == MacroblockTable.Mode.INTRA
              ? 0
              : codings[i] + Integer.signum(mbs.pattern(i));
    }
  }

  private void quantize(int block, int qp, int pressure, boolean intra) {
    int start = DctCoefficients.start(mb, block);
    float[] values = coefficients.values;
    dct.forward(
        Reconstructor.plane(source, block),
        Reconstructor.plane(scratch, block),
        Reconstructor.offset(source, mb, block),
        values,
        start);
    if (intra) {
      mbs.setLevel(mb, block, 0, Math.max(1, Math.min(254, Math.round(values[start] / 8))));
    }
    float zone = DctCoefficients.threshold(pressure, intra);
    for (int position = intra ? 1 : 0; position < 64; position++) {
      float value = values[start + position];
      if (Math.abs(value) >= zone) {
        int magnitude =
            Math.min(
                MacroblockTable.MAX_LEVEL,
                1 + (int) ((Math.abs(value) - DctCoefficients.threshold(qp, intra)) / (2 * qp)));
        mbs.setLevel(mb, block, position, value < 0 ? -magnitude : magnitude);
      }
    }
  }

  /** Finds the vector, and returns whether it does better than intra coding would. */
  private boolean search(int widestStep) {
    bestCost = Integer.MAX_VALUE;
    consider(0);
    int above = Math.max(0, mb - mbs.widthInMbs);
    consider(mbs.predictedVector(mb) & ~0x10001);
    consider(mbs.vector(above) & ~0x10001);
    consider(previousVectors[mb] & ~0x10001);
    for (int step = widestStep; step >= 2; step /= 2) {
      boolean moved = true;
      while (moved) {
        moved = lookAround(step);
      }
    }
    lookAround(1);
    consider(mbs.predictedVector(mb));
    return deviation() + INTRA_PENALTY >= bestCost;
  }

  private boolean lookAround(int step) {
    int centre = best;
    for (int i = 0; i < 8; i++) {
      consider(Vectors.add(centre, Vectors.of(step * RING_X[i], step * RING_Y[i])));
    }
    return best != centre;
  }

  private void consider(int vector) {
    if (!mbs.allows(mb, vector)) {
      return;
    }
    Plane luma = source.luma;
    int at = Reconstructor.offset(source, mb, 0);
    int x = Vectors.x(vector);
    int y = Vectors.y(vector);
    boolean whole = ((x | y) & 1) == 0;
    if (!whole) {
      Reconstructor.interpolate(reference.luma, scratch.luma, at, 16, x, y, false);
    }
    int error =
        Kernels.DISTORTION.sad(
            luma.samples,
            at,
            (whole ? reference : scratch).luma.samples,
            whole ? at + y / 2 * luma.stride + x / 2 : at,
            luma.stride,
            16,
            16);
    int cost =
        error
            + (vector == 0 ? -STILL_BONUS : 0)
            + lambda * MacroblockWriter.vectorBits(vector, mbs.predictedVector(mb));
    if (cost < bestCost) {
      bestCost = cost;
      best = vector;
    }
  }

  /** The absolute error of the macroblock's own mean. */
  private int deviation() {
    Plane luma = source.luma;
    int at = Reconstructor.offset(source, mb, 0);
    int sum = 0;
    for (int i = 0; i < 256; i++) {
      sum += luma.samples[at + (i >> 4) * luma.stride + (i & 15)];
    }
    int deviation = 0;
    for (int i = 0; i < 256; i++) {
      deviation += Math.abs(luma.samples[at + (i >> 4) * luma.stride + (i & 15)] - (sum >> 8));
    }
    return deviation;
  }
}
