package io.mendcast.codec.h263.syntax;

import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.pixel.Vectors;

/**
 * Writes the macroblock layer (5.3, 5.4) from the table. The quantizer never changes in a picture.
 */
public final class MacroblockWriter {
  /** INTRADC cannot be 1000 0000, so that level is written as this. */
  public static final int DC_CODE_OF_128 = 255;

  private final MacroblockTable mbs;
  private final BitWriter scratch = new BitWriter();

  public MacroblockWriter(MacroblockTable mbs) {
    this.mbs = mbs;
  }

  /** The bits that a macroblock takes as it stands. */
  public int bits(int mb) {
    scratch.rewind(0);
    write(scratch, mb);
    return scratch.position();
  }

  public void write(BitWriter out, int mb) {
    if (!mbs.isIntraPicture()) {
      out.flag(!mbs.isCoded(mb));
    }
    if (!mbs.isCoded(mb)) {
      return;
    }
    boolean intra = mbs.mode(mb) == MacroblockTable.Mode.INTRA;
    int pattern = mbs.pattern(mb);
    (mbs.isIntraPicture() ? VlcTables.MCBPC_I : VlcTables.MCBPC_P)
        .write(out, 4 * (intra ? VlcTables.INTRA : VlcTables.INTER) + (pattern & 3));
    VlcTables.CBPY.write(out, pattern >> 2 ^ (intra ? 0 : 15));
    if (!intra) {
      int difference =
          MacroblockTable.wrap(Vectors.subtract(mbs.vector(mb), mbs.predictedVector(mb)));
      writeDifference(out, Vectors.x(difference));
      writeDifference(out, Vectors.y(difference));
    }
    for (int block = 0; block < MacroblockTable.BLOCKS; block++) {
      if (intra) {
        int dc = mbs.level(mb, block, 0);
        out.write(8, dc == 128 ? DC_CODE_OF_128 : dc);
      }
      writeLevels(out, mb, block, intra ? 1 : 0);
    }
  }

  public static int vectorBits(int vector, int predicted) {
    int difference = MacroblockTable.wrap(Vectors.subtract(vector, predicted));
    int x = Math.abs(Vectors.x(difference));
    int y = Math.abs(Vectors.y(difference));
    return VlcTables.MVD.length(x)
        + Integer.signum(x)
        + VlcTables.MVD.length(y)
        + Integer.signum(y);
  }

  private static void writeDifference(BitWriter out, int difference) {
    VlcTables.MVD.write(out, Math.abs(difference));
    if (difference != 0) {
      out.flag(difference < 0);
    }
  }

  private void writeLevels(BitWriter out, int mb, int block, int firstPosition) {
    int next = firstPosition;
    for (long rest = mbs.codedPositions(mb, block); rest != 0; ) {
      int position = Long.numberOfTrailingZeros(rest);
      rest &= rest - 1;
      int last = rest == 0 ? 1 : 0;
      int level = mbs.level(mb, block, position);
      int symbol = VlcTables.symbol(last, position - next, Math.abs(level));
      VlcTables.TCOEF.write(out, symbol);
      if (symbol == VlcTables.ESCAPE) {
        out.write(15, last << 14 | (position - next) << 8 | (level & 0xFF));
      } else {
        out.flag(level < 0);
      }
      next = position + 1;
    }
  }
}
