package io.mendcast.codec.h263.decode;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.codec.h263.syntax.MacroblockTable;
import io.mendcast.codec.h263.syntax.MacroblockWriter;
import io.mendcast.codec.h263.syntax.VlcTables;
import io.mendcast.codec.pixel.Vectors;

/**
 * Reads the macroblock layer (5.3, 5.4) into the table. It makes the usual five checks: codes,
 * levels, the quantizer and vectors must be legal, and a block has at most 64 coefficients.
 */
public final class MacroblockReader {
  public static final int DAMAGED = -1;

  private static final int[] QUANT_STEPS = {-1, -2, 1, 2};

  private final MacroblockTable mbs;
  private final H263DecoderHooks hooks;
  private boolean vectorRead;
  private boolean moves;

  MacroblockReader(MacroblockTable mbs, H263DecoderHooks hooks) {
    this.mbs = mbs;
    this.hooks = hooks;
  }

  public MacroblockTable table() {
    return mbs;
  }

  /** How far before the macroblock in which an error shows it may well have happened. */
  public int distrustedBits() {
    return hooks.distrustedBits();
  }

  /**
   * Reads a macroblock from any bit of a segment, and leaves its vector as a difference.
   *
   * @return the position after it, or {@link #DAMAGED} with the macroblock marked as missing
   */
  public int read(Segment segment, int mb, int position, int qp) {
    BitReader in = segment.data();
    in.skip(position - in.position());
    vectorRead = false;
    moves = false;
    try {
      readLayer(in, mb, qp);
      if (in.position() <= segment.end() && hooks.accepts(mbs, mb)) {
        return in.position();
      }
    } catch (SyntaxException damage) {
      in.skip(Math.min(0, segment.end() - in.position()));
    }
    mbs.markMissing(mb);
    return DAMAGED;
  }

  /** Whether the last macroblock was read as far as its motion, be the rest damaged. */
  public boolean hasMotion() {
    return vectorRead;
  }

  /** Takes a macroblock as skipped, whatever its bit says. */
  public void assumeSkipped(int mb, int qp) {
    mbs.begin(mb, MacroblockTable.Mode.SKIPPED, qp);
  }

  /**
   * Turns the difference of the macroblock just read into a vector, and returns whether that is
   * legal.
   */
  public boolean resolveVector(int mb) {
    if (!moves) {
      return true;
    }
    mbs.setVector(
        mb, MacroblockTable.wrap(Vectors.add(mbs.predictedVector(mb), mbs.difference(mb))));
    return mbs.allows(mb, mbs.vector(mb));
  }

  private void readLayer(BitReader in, int mb, int previousQp) {
    int mcbpc;
    do {
      if (!mbs.isIntraPicture() && in.flag()) {
        assumeSkipped(mb, previousQp);
        return;
      }
      mcbpc = (mbs.isIntraPicture() ? VlcTables.MCBPC_I : VlcTables.MCBPC_P).read(in);
    } while (mcbpc >> 2 == VlcTables.STUFFING);
    int type = mcbpc >> 2;
    boolean intra = type == VlcTables.INTRA || type == VlcTables.INTRA_WITH_QUANT;
    int pattern = (VlcTables.CBPY.read(in) ^ (intra ? 0 : 15)) << 2 | (mcbpc & 3);
    int qp = previousQp + (type >= VlcTables.INTER_WITH_QUANT ? QUANT_STEPS[in.read(2)] : 0);
    mbs.begin(
        mb,
        intra ? MacroblockTable.Mode.INTRA : MacroblockTable.Mode.INTER,
        SyntaxException.checkRange(qp, 1, 31, "QUANT"));
    if (!intra) {
      mbs.setDifference(mb, Vectors.of(readDifference(in), readDifference(in)));
    }
    vectorRead = true;
    moves = !intra;
    hooks.beforeLevels(mb, in.position());
    for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
      if (intra) {
        mbs.setLevel(mb, block, 0, readDc(in));
      }
      if ((pattern << block & 32) != 0) {
        readLevels(in, mb, block, intra ? 1 : 0);
      }
    }
  }

  private static int readDifference(BitReader in) {
    int magnitude = VlcTables.MVD.read(in);
    return magnitude != 0 && in.flag() ? -magnitude : magnitude;
  }

  private static int readDc(BitReader in) {
    int code = in.read(8);
    SyntaxException.checkRange(code & 127, 1, 127, "INTRADC");
    return code == MacroblockWriter.DC_CODE_OF_128 ? 128 : code;
  }

  private void readLevels(BitReader in, int mb, int block, int firstPosition) {
    int position = firstPosition;
    for (boolean last = false; !last; position++) {
      int symbol = VlcTables.TCOEF.read(in);
      int level;
      if (symbol == VlcTables.ESCAPE) {
        last = in.flag();
        position += in.read(6);
        level = (byte) in.read(8);
        SyntaxException.checkRange(Math.abs(level), 1, MacroblockTable.MAX_LEVEL, "LEVEL");
      } else {
        int event = VlcTables.EVENTS[symbol];
        last = event >> 10 != 0;
        position += event >> 4 & 63;
        level = in.flag() ? -(event & 15) : event & 15;
      }
      mbs.setLevel(mb, block, SyntaxException.checkRange(position, 0, 63, "RUN"), level);
    }
  }
}
