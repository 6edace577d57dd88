package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.h264.model.VectorPrediction;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.InterPredictor;
import io.mendcast.codec.pixel.Vectors;

/** Searches the partitions and references of a macroblock, and predicts from what it found. */
final class InterSearch {
  /** About what the two extra vectors of quarters cost. */
  private static final int HALVES_BITS = 10;

  private final Macroblocks mbs;
  private final Frame target;
  private final Frame[] references;
  private final int[] hints;
  private final int lambda;
  private final int splitCost;
  private final boolean mixesReferences;
  private final HalfSamples halves;
  private final MotionSearch search;
  private final int[] wholeVectors;
  private final InterMode[] modes = {
    new InterMode(MbType.P_16X16),
    new InterMode(MbType.P_16X8),
    new InterMode(MbType.P_8X16),
    new InterMode(MbType.P_8X8)
  };
  private final InterMode whole = modes[MbType.P_16X16];
  private final InterMode quarters = modes[MbType.P_8X8];

  private int mb;
  private int x;
  private int y;

  InterSearch(Macroblocks mbs, PictureTask task) {
    this.mbs = mbs;
    target = task.target();
    references = task.references().toArray(new Frame[0]);
    hints = task.hints();
    lambda = task.searchLambda();
    splitCost = task.effort().splitCost() * lambda;
    mixesReferences = task.effort().mixesReferences();
    halves = new HalfSamples(target.luma);
    search = new MotionSearch(task, halves);
    wholeVectors = new int[references.length];
  }

  void enter(int nextMb) {
    mb = nextMb;
    x = 16 * mbs.column(mb);
    y = 16 * mbs.row(mb);
    search.enterMacroblock(x, y);
  }

  boolean reaches(int vector) {
    return search.reaches(vector);
  }

  InterMode mode(int type) {
    return modes[type];
  }

  /** Fills in the modes that are worth a search, and returns the one of least estimated cost. */
  InterMode search() {
    for (InterMode mode : modes) {
      mode.cost = InterMode.UNTRIED;
    }
    searchWhole();
    if (whole.cost > splitCost) {
      searchParts(quarters);
      // Halves seldom win where quarters, without their extra vectors, do not.
      if (quarters.cost < whole.cost + HALVES_BITS * lambda) {
        searchParts(modes[MbType.P_16X8]);
        searchParts(modes[MbType.P_8X16]);
      }
    }
    InterMode best = whole;
    for (InterMode mode : modes) {
      best = mode.cost < best.cost ? mode : best;
    }
    return best;
  }

  private void searchWhole() {
    for (int reference = 0; reference < references.length && whole.cost > splitCost; reference++) {
      int predicted = VectorPrediction.predict(mbs, mb, Partitions.WHOLE, reference);
      search.begin(references[reference], target.luma.offset(x, y), 16, 16, predicted);
      if (reference == 0) {
        considerSurroundings();
      } else {
        search.consider(Vectors.add(wholeVectors[reference - 1], wholeVectors[0]));
      }
      search.searchWhole(reference == 0);
      int cost =
          search.refine()
              + lambda * (whole.typeBits() + InterMode.referenceBits(reference, references.length));
      wholeVectors[reference] = search.vector();
      if (cost < whole.cost) {
        whole.cost = cost;
        whole.vectors[0] = search.vector();
        whole.references[0] = reference;
      }
    }
  }

  private void considerSurroundings() {
    int neighbours = mbs.neighbours(mb);
    if ((neighbours & Macroblocks.LEFT) != 0) {
      search.consider(mbs.motion.vector(mb - 1, 3));
    }
    if ((neighbours & Macroblocks.TOP) != 0) {
      search.consider(mbs.motion.vector(mb - mbs.widthInMbs, 12));
    }
    if ((neighbours & Macroblocks.TOP_RIGHT) != 0) {
      search.consider(mbs.motion.vector(mb - mbs.widthInMbs + 1, 12));
    }
    search.consider(hints[mb]);
    search.consider(hints[Math.min(mb + mbs.widthInMbs, hints.length - 1)]);
    search.consider(0);
  }

  private void searchParts(InterMode mode) {
    mode.cost = lambda * mode.typeBits();
    for (int index = 0; index < Partitions.count(mode.type); index++) {
      mode.cost += searchPart(mode, index);
      mode.enterPart(mbs, mb, index);
    }
  }

  private int searchPart(InterMode mode, int index) {
    int partition = Partitions.part(mode.type, index);
    int firstQuadrant = Blocks.quadrantOf(Partitions.firstBlock(partition));
    int lastQuadrant = firstQuadrant + (mode.type == MbType.P_16X8 ? 1 : 2);
    int chosen = 1 << whole.references[0];
    int worthTrying =
        mode == quarters
            ? (mixesReferences ? 2 * chosen - 1 : chosen)
            : 1 << quarters.references[firstQuadrant] | 1 << quarters.references[lastQuadrant];
    int best = InterMode.UNTRIED;
    for (; worthTrying != 0; worthTrying &= worthTrying - 1) {
      int reference = Integer.numberOfTrailingZeros(worthTrying);
      search.begin(
          references[reference],
          offsetOf(partition),
          4 * Partitions.width(partition),
          4 * Partitions.height(partition),
          VectorPrediction.predict(mbs, mb, partition, reference));
      search.consider(wholeVectors[reference]);
      if (mode != quarters) {
        search.consider(quarters.vectors[firstQuadrant]);
        search.consider(quarters.vectors[lastQuadrant]);
      }
      search.searchWhole(false);
      int cost = search.refine() + lambda * InterMode.referenceBits(reference, references.length);
      if (cost < best) {
        best = cost;
        mode.vectors[index] = search.vector();
        mode.references[index] = reference;
      }
    }
    return best;
  }

  /** Puts the prediction of a mode in the target frame. */
  void predict(InterMode mode) {
    for (int index = 0; index < Partitions.count(mode.type); index++) {
      predict(Partitions.part(mode.type, index), mode.references[index], mode.vectors[index]);
    }
  }

  void predict(int partition, int reference, int vector) {
    int at = offsetOf(partition);
    int width = 4 * Partitions.width(partition);
    int height = 4 * Partitions.height(partition);
    int stride = target.luma.stride;
    short[] planes = references[reference].luma.samples;
    Kernels.BLOCKS.mean(
        planes,
        at + halves.first(Vectors.x(vector), Vectors.y(vector)),
        stride,
        planes,
        at + halves.second(Vectors.x(vector), Vectors.y(vector)),
        stride,
        target.luma.samples,
        at,
        stride,
        width,
        height);
    InterPredictor.chroma(
        references[reference],
        target,
        x + 4 * Partitions.x(partition),
        y + 4 * Partitions.y(partition),
        width,
        height,
        vector);
  }

  private int offsetOf(int partition) {
    return target.luma.offset(x + 4 * Partitions.x(partition), y + 4 * Partitions.y(partition));
  }
}
