package io.mendcast.codec.h263.syntax;

import io.mendcast.codec.pixel.Vectors;
import java.util.Arrays;

/** All that one picture says, in flat arrays that are reused for the next. */
public final class MacroblockTable {
  /** Four of luma, then Cb and Cr. */
  public static final int BLOCKS = 6;

  public static final int MAX_LEVEL = 127;

  /** How a macroblock is coded. */
  public enum Mode {
    MISSING,
    SKIPPED,
    INTER,
    INTRA
  }

  public final int widthInMbs;
  public final int heightInMbs;

  private final Mode[] modes;
  private final byte[] qps;
  private final int[] vectors;
  private final int[] differences;
  private final int[] segmentStarts;

  /** In scan order, and valid only at significant positions. */
  private final short[] levels;

  private final long[] significance;
  private boolean intraPicture;

  public MacroblockTable(int widthInMbs, int heightInMbs) {
    this.widthInMbs = widthInMbs;
    this.heightInMbs = heightInMbs;
    int count = widthInMbs * heightInMbs;
    modes = new Mode[count];
    qps = new byte[count];
    vectors = new int[count];
    differences = new int[count];
    segmentStarts = new int[count];
    levels = new short[count * BLOCKS * 64];
    significance = new long[count * BLOCKS];
    reset(true);
  }

  public void reset(boolean intra) {
    intraPicture = intra;
    Arrays.fill(modes, Mode.MISSING);
  }

  /** Starts a macroblock with no levels and no motion. */
  public void begin(int mb, Mode mode, int qp) {
    modes[mb] = mode;
    qps[mb] = (byte) qp;
    vectors[mb] = 0;
    differences[mb] = 0;
    Arrays.fill(significance, mb * BLOCKS, (mb + 1) * BLOCKS, 0);
  }

  public boolean isIntraPicture() {
    return intraPicture;
  }

  public int count() {
    return modes.length;
  }

  public Mode mode(int mb) {
    return modes[mb];
  }

  /** Whether the macroblock has more than its COD bit. */
  public boolean isCoded(int mb) {
    return modes[mb] == Mode.INTER || modes[mb] == Mode.INTRA;
  }

  /** Its vector stays, for others to be predicted from. */
  public void markMissing(int mb) {
    modes[mb] = Mode.MISSING;
  }

  public int qp(int mb) {
    return qps[mb];
  }

  /** In half samples. */
  public int vector(int mb) {
    return vectors[mb];
  }

  public void setVector(int mb, int vector) {
    vectors[mb] = vector;
  }

  public int difference(int mb) {
    return differences[mb];
  }

  public void setDifference(int mb, int difference) {
    differences[mb] = difference;
  }

  /** Says which macroblock follows the last marker before this one. */
  public void setSegmentStart(int mb, int firstMb) {
    segmentStarts[mb] = firstMb;
  }

  /** The median of the neighbours' vectors (6.1.1). */
  public int predictedVector(int mb) {
    int column = mb % widthInMbs;
    int left = column > 0 && mb > segmentStarts[mb] ? vectors[mb - 1] : 0;
    int above = mb - widthInMbs;
    return above < segmentStarts[mb]
        ? left
        : Vectors.median(left, vectors[above], column + 1 < widthInMbs ? vectors[above + 1] : 0);
  }

  /** Whether a vector is in range and keeps the macroblock inside the picture. */
  public boolean allows(int mb, int vector) {
    int x = 32 * (mb % widthInMbs) + Vectors.x(vector);
    int y = 32 * (mb / widthInMbs) + Vectors.y(vector);
    return vector == wrap(vector)
        && x >= 0
        && y >= 0
        && x <= 32 * (widthInMbs - 1)
        && y <= 32 * (heightInMbs - 1);
  }

  /** Vectors and their differences count modulo 64 half samples. */
  public static int wrap(int vector) {
    return Vectors.of(Vectors.x(vector) << 26 >> 26, Vectors.y(vector) << 26 >> 26);
  }

  /** Position 0 of an intra block is its DC level, 1 to 254. */
  public int level(int mb, int block, int position) {
    return levels[(mb * BLOCKS + block) * 64 + position]
        * (int) (significance(mb, block) >> position & 1);
  }

  public void setLevel(int mb, int block, int position, int level) {
    int index = mb * BLOCKS + block;
    levels[index * 64 + position] = (short) level;
    significance[index] =
        (significance[index] & ~(1L << position)) | (level != 0 ? 1L << position : 0);
  }

  /** A bit for each scan position that has a level. */
  public long significance(int mb, int block) {
    return significance[mb * BLOCKS + block];
  }

  /** Clears the levels at all but the given positions. */
  public void retain(int mb, int block, long positions) {
    significance[mb * BLOCKS + block] &= positions;
  }

  /** The blocks that have TCOEF codes, block 0 in bit 5. */
  public int pattern(int mb) {
    int pattern = 0;
    for (int block = 0; block < BLOCKS; block++) {
      pattern = pattern << 1 | (codedPositions(mb, block) != 0 ? 1 : 0);
    }
    return pattern;
  }

  long codedPositions(int mb, int block) {
    return significance(mb, block) & (modes[mb] == Mode.INTRA ? ~1L : -1L);
  }
}
