package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.cavlc.BlockContext;
import io.mendcast.codec.h264.cavlc.BlockWriter;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.quantize.StepSizes;
import io.mendcast.codec.h264.recon.Reconstructor;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.kernel.Strip;
import io.mendcast.codec.pixel.Plane;

/**
 * A coded slice, and the changes by one that its inter luma levels could take. Intra prediction
 * must be constrained, so that nothing else in the picture depends on them.
 */
public final class SliceDraft {
  /**
   * Hears of one possible change, and of what it adds to squared error and size, both counted in
   * bits.
   */
  public interface Change {
    void offer(int mb, int block, int position, int level, float cost);
  }

  /**
   * Coefficients below so many steps are too costly to offer, unless they are among a block's
   * first.
   */
  private static final float LEAST_STEPS = 0.25f;

  /** A quadrant's first level costs a bit of the pattern, and one for each of its other blocks. */
  private static final int NEW_QUADRANT_BITS = 5;

  private static final short[] NO_DEAD_ZONE = new short[Strip.SIZE];

  private final Macroblocks mbs;
  private final PictureTask task;
  private final CodedSlice coded;
  private final Reconstructor reconstructor;

  private final short[] strip = new short[Strip.SIZE];
  private final short[] trial = new short[16];
  private boolean predictionsExposed;

  SliceDraft(Macroblocks mbs, PictureTask task, CodedSlice coded, Reconstructor reconstructor) {
    this.mbs = mbs;
    this.task = task;
    this.coded = coded;
    this.reconstructor = reconstructor;
    reconstructor.begin(coded.slice());
  }

  public Macroblocks mbs() {
    return mbs;
  }

  public CodedSlice coded() {
    return coded;
  }

  /** What a bit is worth in squared error. */
  public float lambda() {
    return task.lambda();
  }

  /** Offers the better of the two changes of each level that is worth considering. */
  public void offerChanges(Change change) {
    predictionsExposed = true;
    Plane source = task.source().luma;
    for (int mb = coded.slice().firstMb(); mb < coded.slice().endMb(); mb++) {
      if (isEditable(mb)) {
        reconstructor.predictInter(task.target(), mb);
        int at = source.offset(16 * mbs.column(mb), 16 * mbs.row(mb));
        for (int block = 0; block < 16; block++) {
          if (block % 4 == 0) {
            Kernels.TRANSFORM.forward(
                source.samples,
                task.target().luma.samples,
                at + block * source.stride,
                source.stride,
                4,
                strip,
                NO_DEAD_ZONE);
          }
          offerBlock(mb, block, change);
        }
      }
    }
  }

  private boolean isEditable(int mb) {
    return mbs.type(mb) <= MbType.P_8X8;
  }

  private void offerBlock(int mb, int block, Change change) {
    int significant = mbs.levels.significance(mb, block);
    int quadrant = mbs.levels.codedBlocks(mb) & Blocks.maskOf(Blocks.quadrantOf(block));
    System.arraycopy(mbs.levels.values, Levels.start(mb, block), trial, 0, 16);
    int nC = BlockContext.of(mbs, mb, block);
    int bitsNow =
        BlockWriter.bits(nC, 16, trial, 0, significant) - (quadrant == 0 ? NEW_QUADRANT_BITS : 0);
    for (int position = 0; position < 16; position++) {
      float steps =
          strip[4 * (block & 3) + Strip.offset(position)] / StepSizes.step(mbs.qp(mb), position);
      int level = mbs.levels.level(mb, block, position);
      if (level != 0 || Math.abs(steps) >= LEAST_STEPS || (position == 0 && quadrant != 0)) {
        float weight = StepSizes.squaredStep(mbs.qp(mb), position) / lambda();
        int best = level;
        float bestCost = Float.POSITIVE_INFINITY;
        for (int other = level - 1; other <= level + 1; other += 2) {
          if (Math.abs(other) <= Levels.MAX_LEVEL && (level != 0 || other * steps >= 0)) {
            trial[position] = (short) other;
            int positions = (significant & ~(1 << position)) | (other != 0 ? 1 << position : 0);
            int saved = positions == 0 && quadrant == 1 << block ? NEW_QUADRANT_BITS : 0;
            float cost =
                weight * (other - level) * (other + level - 2 * steps)
                    + BlockWriter.bits(nC, 16, trial, 0, positions)
                    - bitsNow
                    - saved;
            best = cost < bestCost ? other : best;
            bestCost = Math.min(cost, bestCost);
          }
        }
        trial[position] = (short) level;
        change.offer(mb, block, position, best, bestCost);
      }
    }
  }

  /** Brings the reconstruction in line with the levels. */
  void finish() {
    for (int mb = coded.slice().firstMb(); predictionsExposed && mb < coded.slice().endMb(); mb++) {
      if (isEditable(mb)) {
        reconstructor.reconstruct(task.target(), mb, task.header().pps());
      }
    }
  }
}
