package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.bits.BitWriter;
import java.util.stream.Stream;

/** What elements would cost a {@link CabacWriter} in its present state, in fractions of a bit. */
public final class CabacCosts {
  /** By a state XOR a bin. The probabilities are those from which 9.3.3.2.1 was designed. */
  private static final float[] BITS = new float[128];

  /** Contexts drift slowly, so the sums over scan positions serve so many blocks. */
  private static final int BLOCKS_PER_REFRESH = 48;

  static {
    for (int index = 0; index < 64; index++) {
      double lps = 0.5 * StrictMath.pow(0.01875 / 0.5, index / 63.0);
      BITS[2 * index] = (float) (-StrictMath.log(1 - lps) / StrictMath.log(2));
      BITS[2 * index + 1] = (float) (-StrictMath.log(lps) / StrictMath.log(2));
    }
  }

  /** The costs of one category's significance map, by scan position. */
  public static final class Significance {
    /** Of a level here that is not the last, beyond that of a zero. */
    public final float[] inner = new float[64];

    /** Of the whole map of a block whose only level is here. */
    public final float[] last = new float[64];

    private int usesLeft;
  }

  private final byte[] states;
  private final ContextSelector contexts;
  private final Significance[] maps =
      Stream.generate(Significance::new)
          .limit(BlockCategory.values().length)
          .toArray(Significance[]::new);

  CabacCosts(byte[] states, ContextSelector contexts) {
    this.states = states;
    this.contexts = contexts;
  }

  /** Moves on to the macroblock that the writer will get next. */
  public void enter(int mb, boolean firstInSlice) {
    contexts.enter(mb, firstInSlice);
  }

  public void enterResidual(boolean intra) {
    contexts.enterResidual(intra);
  }

  public float skip(boolean skipped) {
    return bits(contexts.skip(false), skipped ? 1 : 0);
  }

  public float pattern(int pattern) {
    float bits =
        bits(contexts.chromaPattern(0), Integer.signum(pattern >> 4))
            + (pattern >= 16 ? bits(contexts.chromaPattern(1), pattern >> 5) : 0);
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      bits += bits(contexts.lumaPattern(quadrant, pattern), pattern >> quadrant & 1);
    }
    return bits;
  }

  public float transform8x8(boolean used) {
    return bits(contexts.transform8x8(), used ? 1 : 0);
  }

  /** What coded_block_flag costs a block for having levels. */
  public float codedBlock(BlockCategory category, int block) {
    if (category == BlockCategory.LUMA_8X8) {
      return 0;
    }
    int context = contexts.codedBlock(category, block);
    return bits(context, 1) - bits(context, 0);
  }

  public Significance significance(BlockCategory category) {
    @SuppressWarnings("EnumOrdinal") // This is called for every block.
    Significance map = maps[category.ordinal()];
    if (--map.usesLeft < 0) {
      refresh(map, category);
    }
    return map;
  }

  private void refresh(Significance map, BlockCategory category) {
    map.usesLeft = BLOCKS_PER_REFRESH;
    float zeros = 0;
    for (int position = category.firstPosition; position < category.lastPosition; position++) {
      float zero = bits(category.significantContexts[position], 0);
      float one = bits(category.significantContexts[position], 1);
      map.inner[position] = one + bits(category.lastContexts[position], 0) - zero;
      map.last[position] = zeros + one + bits(category.lastContexts[position], 1);
      zeros += zero;
    }
    map.last[category.lastPosition] = zeros;
  }

  /** A level and its sign. */
  public float level(BlockCategory category, int levelState, int magnitude) {
    if (magnitude == 1) {
      return 1 + bits(category.firstBinContext(levelState), 0);
    }
    int context = category.laterBinContext(levelState);
    float tail = magnitude < 15 ? bits(context, 0) : BitWriter.ueBits(magnitude - 15);
    return 1
        + bits(category.firstBinContext(levelState), 1)
        + (Math.min(15, magnitude) - 2) * bits(context, 1)
        + tail;
  }

  private float bits(int context, int bin) {
    return BITS[(states[context] ^ bin) & 127];
  }
}
