package io.mendcast.codec.h264.encode;

import io.mendcast.codec.h264.cabac.CabacCosts;
import io.mendcast.codec.h264.header.Pps;
import io.mendcast.codec.h264.model.Blocks;
import io.mendcast.codec.h264.model.Levels;
import io.mendcast.codec.h264.model.Macroblocks;
import io.mendcast.codec.h264.model.MbType;
import io.mendcast.codec.h264.model.Partitions;
import io.mendcast.codec.h264.model.VectorPrediction;
import io.mendcast.codec.h264.quantize.ResidualCoder;
import io.mendcast.codec.h264.recon.Residual;
import io.mendcast.codec.h264.slice.SliceWriter;
import io.mendcast.codec.kernel.Kernels;
import io.mendcast.codec.pixel.Frame;
import io.mendcast.codec.pixel.Plane;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Codes a macroblock in its best mode. Searches estimate costs from the transformed error; the
 * modes that come near the best, and skipping, are then compared by squared error plus bits.
 */
final class ModeDecision {
  /** What an intra macroblock costs in a P slice before its modes. */
  private static final int INTRA_BITS = 6;

  /** mb_skip_run, coded_block_pattern and mb_qp_delta, with and without levels. */
  private static final int CODED_BITS = 5;

  private static final int EMPTY_BITS = 3;

  /** Intra 4x4 all but never beats Intra 8x8 that is estimated at fewer bits than these. */
  private static final int INTRA_4X4_FLOOR = 60;

  private static final float NEVER = Float.POSITIVE_INFINITY;

  private final Macroblocks mbs;
  private final Frame source;
  private final Frame target;
  private final Effort effort;
  private final Shortcuts shortcuts;
  private final Pps pps;
  private final IntPredicate mustBeIntra;
  private final int references;
  private final float lambda;
  private final int searchLambda;
  private final SliceWriter writer;
  private final Residual residual;
  private final ResidualCoder coder;
  private final InterSearch inter;
  private final IntraSearch intra;

  private final @Nullable CabacCosts costs;

  private final float levelLambda;

  private int mb;
  private int intraEstimate;
  private final Levels spareLevels = new Levels(1);
  private int lumaAt;
  private int chromaAt;

  /** The writer stands just before the macroblock, so that a trial can count its bits. */
  ModeDecision(Macroblocks mbs, PictureTask task, SliceWriter writer, @Nullable CabacCosts costs) {
    this.mbs = mbs;
    this.costs = costs;

    levelLambda = task.levelLambda();
    this.writer = writer;
    source = task.source();
    target = task.target();
    effort = task.effort();
    shortcuts = effort.shortcuts();
    pps = task.header().pps();
    mustBeIntra = task.mustBeIntra();
    references = task.references().size();
    lambda = task.lambda();
    searchLambda = task.searchLambda();
    residual = new Residual(mbs);
    coder = new ResidualCoder(mbs, source, target, task.quantizer(), costs);
    inter = new InterSearch(mbs, task);
    intra = new IntraSearch(mbs, task, coder, residual);
  }

  /** Leaves the macroblock in the model and its reconstruction in the target frame. */
  void code(int nextMb) {
    mb = nextMb;
    lumaAt = target.luma.offset(16 * mbs.column(mb), 16 * mbs.row(mb));
    chromaAt = target.cb.offset(8 * mbs.column(mb), 8 * mbs.row(mb));
    if (references == 0 || mustBeIntra.test(mb)) {
      codeIntra(Integer.MAX_VALUE / 256);
    } else {
      codePredicted();
    }
  }

  /** Replaces the macroblock that was just coded by its plain samples. */
  void codePcm() {
    intra.enter(mb, lumaAt, chromaAt);
    intra.codePcm();
  }

  private void codePredicted() {
    inter.enter(mb);
    int skipVector = VectorPrediction.forSkip(mbs, mb);
    float skipCost = NEVER;
    if (inter.reaches(skipVector)) {
      inter.predict(Partitions.WHOLE, 0, skipVector);
      skipCost = squaredError();

      if (skipCost < lambda * shortcuts.sureSkip() || coder.isNegligible(lumaAt, chromaAt)) {
        enterSkip(skipVector);
        return;
      }
    }
    skipCost += costs == null ? 0 : lambda * costs.skip(true);
    if (skipCost <= codeSearched(skipCost)) {
      inter.predict(Partitions.WHOLE, 0, skipVector);
      enterSkip(skipVector);
    }
  }

  private void enterSkip(int vector) {
    mbs.setType(mb, MbType.SKIP);
    mbs.setTransform8x8(mb, false);
    mbs.levels.clear(mb);
    mbs.motion.setReference(mb, Partitions.WHOLE, 0);
    mbs.motion.setVector(mb, Partitions.WHOLE, vector);
  }

  /** Returns the cost of the best coded mode, which is in place if it beats {@code skipCost}. */
  private float codeSearched(float skipCost) {
    InterMode favourite = inter.search();
    int trialLimit = (int) ((long) favourite.cost * effort.trialPercent() / 100);
    int intraLimit = trialLimit - INTRA_BITS * searchLambda;
    float intraCost =
        intraLimit > shortcuts.intraFloor() * searchLambda && codeIntra(intraLimit)
            ? measure()
            : NEVER;
    // Trying the inter modes would undo the intra one, which seldom loses when so far ahead.
    if (intraCost < skipCost
        && intraEstimate * 100L < intraLimit * (long) shortcuts.sureIntraPercent()) {
      return intraCost;
    }
    float cost = tryInterModes(favourite, trialLimit);
    if (intraCost < Math.min(cost, skipCost)) {
      codeIntra(intraLimit);
      return intraCost;
    }
    if (cost < skipCost) {
      residual.addLuma(target.luma, lumaAt, mb);
      residual.addChroma(target, chromaAt, mb, pps);
    }
    return cost;
  }

  /** Leaves the best mode's levels in the model and its prediction in the frame. */
  private float tryInterModes(InterMode favourite, int trialLimit) {
    InterMode rival = favourite;
    float rivalCost = NEVER;
    for (int type = MbType.P_16X16; type <= MbType.P_8X8; type++) {
      InterMode mode = inter.mode(type);
      float cost = mode != favourite && mode.cost < trialLimit ? tryInter(mode) : NEVER;
      if (cost < rivalCost) {
        rival = mode;
        rivalCost = cost;
      }
    }
    float cost = tryInter(favourite);
    return cost <= rivalCost ? cost : tryInter(rival);
  }

  /** The quantizer knows how much error its levels remove, so a trial needs no reconstruction. */
  private float tryInter(InterMode mode) {
    mbs.levels.clear(mb);
    int bits = mode.enter(mbs, mb, references);
    inter.predict(mode);
    if (costs != null) {
      return tryWithCabac(costs, bits);
    }
    float gain =
        coder.codeInterLuma(mb, lumaAt)
            + coder.codeChroma(mb, chromaAt, false)
            - lambda * (CODED_BITS - EMPTY_BITS);
    if (gain <= 0) {
      mbs.levels.clear(mb);
    }
    return squaredError() - Math.max(0, gain) + lambda * (bits + EMPTY_BITS);
  }

  private float tryWithCabac(CabacCosts prices, int motionBits) {
    prices.enterResidual(false);
    int error = squaredError();
    float levelGain = codeLumaInEitherSize(prices) + coder.codeChroma(mb, chromaAt, false);
    float emptyBits = prices.pattern(0);
    float gain =
        levelGain <= 0
            ? 0
            : levelGain - lambda * (prices.pattern(mbs.levels.pattern(mb)) - emptyBits);
    if (gain <= 0) {
      mbs.levels.clear(mb);
    }
    mbs.setTransform8x8(
        mb, mbs.hasTransform8x8(mb) && (mbs.levels.codedBlocks(mb) & Blocks.LUMA_MASK) != 0);

    return error - Math.max(0, gain) + lambda * (motionBits + emptyBits + prices.skip(false));
  }

  /** Leaves the levels of the transform size that gains more, and returns that gain. */
  private float codeLumaInEitherSize(CabacCosts prices) {
    mbs.setTransform8x8(mb, true);
    float large = coder.codeInterLuma8x8(mb, lumaAt);
    if (large < shortcuts.smallTransformGain() * lambda) {
      return large;
    }
    mbs.levels.setLumaAside(mb, spareLevels);
    float small = coder.codeInterLuma(mb, lumaAt);
    if (small - lambda * prices.transform8x8(false) > large - lambda * prices.transform8x8(true)) {
      mbs.setTransform8x8(mb, false);
      return small;
    }
    mbs.levels.restoreLuma(mb, spareLevels);
    return large;
  }

  /** Codes the macroblock as intra if an estimate comes below {@code limit}. */
  private boolean codeIntra(int limit) {
    intra.enter(mb, lumaAt, chromaAt);
    if (costs != null) {
      costs.enterResidual(true);
    }
    int wholeCost = intra.searchWhole();
    int blocksCost =
        wholeCost < (long) limit * effort.intraPercent() / 100
            ? codeIntraBlocks(Math.min(limit, wholeCost))
            : Integer.MAX_VALUE;
    intraEstimate = Math.min(wholeCost, blocksCost);
    if (intraEstimate >= limit) {
      return false;
    }
    if (wholeCost <= blocksCost) {
      intra.codeWhole();
    }
    intra.codeChroma();
    return true;
  }

  /** Returns the estimate in blocks. If that is below {@code limit}, the luma is coded so. */
  private int codeIntraBlocks(int limit) {
    if (costs == null) {
      return intra.codeBlocks(limit);
    }
    int large = intra.codeBlocks8x8(limit);
    if (references > 0 && !shortcuts.predictedIntra4x4()
        || large < INTRA_4X4_FLOOR * searchLambda) {
      return large;
    }
    if (large >= limit) {
      return references == 0 ? intra.codeBlocks(limit) : large;
    }
    int small = intra.codeBlocks(large);
    if (small >= large) {
      intra.repeatBlocks8x8();
    }
    return Math.min(small, large);
  }

  /** The true cost of the macroblock as it stands, reconstructed. */
  private float measure() {
    int bits = writer.add(mb);
    writer.undo();
    return squaredError() + levelLambda * bits;
  }

  private int squaredError() {
    return squaredError(source.luma, target.luma, lumaAt, 16)
        + squaredError(source.cb, target.cb, chromaAt, 8)
        + squaredError(source.cr, target.cr, chromaAt, 8);
  }

  private static int squaredError(Plane a, Plane b, int at, int size) {
    return Kernels.DISTORTION.ssd(a.samples, at, b.samples, at, a.stride, size, size);
  }
}
