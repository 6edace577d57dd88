package io.mendcast.codec.h264.model;

import java.util.Arrays;

/** All that the slices of one picture say, in flat arrays that are reused for the next. */
public final class Macroblocks {
  public static final int LEFT = 1;
  public static final int TOP = 2;
  public static final int TOP_RIGHT = 4;
  public static final int TOP_LEFT = 8;

  private static final int DC_4X4 = 2;

  public final int widthInMbs;
  public final int heightInMbs;
  public final Levels levels;

  /** Of list 0. */
  public final Motion motion;

  /** Of list 1, and valid in B slices only. */
  public final Motion backward;

  private final boolean[] transforms8x8;
  private final byte[] directQuadrants;

  private final byte[] types;
  private final byte[] qps;
  private final byte[] neighbours;
  private final byte[] chromaModes;
  private final long[] lumaModes;
  private final short[] columns;
  private final short[] rows;

  public Macroblocks(int widthInMbs, int heightInMbs) {
    this.widthInMbs = widthInMbs;
    this.heightInMbs = heightInMbs;
    int count = widthInMbs * heightInMbs;
    levels = new Levels(count);
    motion = new Motion(count);
    backward = new Motion(count);
    transforms8x8 = new boolean[count];
    directQuadrants = new byte[count];
    types = new byte[count];
    qps = new byte[count];
    neighbours = new byte[count];
    chromaModes = new byte[count];
    lumaModes = new long[count];
    columns = new short[count];
    rows = new short[count];
    for (int mb = 0; mb < count; mb++) {
      columns[mb] = (short) (mb % widthInMbs);
      rows[mb] = (short) (mb / widthInMbs);
    }
    markMissing(0, count);
  }

  public int count() {
    return types.length;
  }

  public int column(int mb) {
    return columns[mb];
  }

  public int row(int mb) {
    return rows[mb];
  }

  public void markMissing(int firstMb, int endMb) {
    Arrays.fill(types, firstMb, endMb, (byte) MbType.MISSING);
  }

  public boolean isMissing(int mb) {
    return types[mb] == MbType.MISSING;
  }

  /** Starts a macroblock, without levels, in the slice that begins at {@code firstMb}. */
  public void begin(int mb, int firstMb, int qp) {
    int column = columns[mb];
    int above = mb - widthInMbs;
    neighbours[mb] =
        (byte)
            ((column > 0 && mb > firstMb ? LEFT : 0)
                | (above >= firstMb ? TOP : 0)
                | (column < widthInMbs - 1 && above + 1 >= firstMb ? TOP_RIGHT : 0)
                | (column > 0 && above > firstMb ? TOP_LEFT : 0));
    qps[mb] = (byte) qp;
    transforms8x8[mb] = false;
    levels.clear(mb);
  }

  public int type(int mb) {
    return types[mb];
  }

  public void setType(int mb, int type) {
    types[mb] = (byte) type;
    if (MbType.isIntra(type)) {
      motion.clear(mb);
    }
  }

  public Motion motion(int list) {
    return list == 0 ? motion : backward;
  }

  public boolean hasTransform8x8(int mb) {
    return transforms8x8[mb];
  }

  public void setTransform8x8(int mb, boolean used) {
    transforms8x8[mb] = used;
  }

  /**
   * As {@link Levels#codedBlocks}, but an 8x8 block with a level counts for all four of its places.
   */
  public int codedAreas(int mb) {
    return transforms8x8[mb]
        ? Blocks.fillQuadrants(levels.codedBlocks(mb))
        : levels.codedBlocks(mb);
  }

  /** A bit for each quadrant whose motion is derived and not sent. Valid in B slices only. */
  public int directQuadrants(int mb) {
    return directQuadrants[mb];
  }

  public void setDirectQuadrants(int mb, int quadrants) {
    directQuadrants[mb] = (byte) quadrants;
  }

  public int qp(int mb) {
    return qps[mb];
  }

  public void setQp(int mb, int qp) {
    qps[mb] = (byte) qp;
  }

  /** Which of the four neighbours lie in the same slice. */
  public int neighbours(int mb) {
    return neighbours[mb];
  }

  /** Which neighbours intra prediction may use. */
  public int intraNeighbours(int mb, boolean constrained) {
    int usable = neighbours[mb];
    if (constrained) {
      int above = mb - widthInMbs;
      usable =
          ifIntra(usable & LEFT, mb - 1)
              | ifIntra(usable & TOP, above)
              | ifIntra(usable & TOP_RIGHT, above + 1)
              | ifIntra(usable & TOP_LEFT, above - 1);
    }
    return usable;
  }

  private int ifIntra(int flag, int mb) {
    return flag != 0 && MbType.isIntra(types[mb]) ? flag : 0;
  }

  /** The Intra4x4PredMode of a block; block 0 also holds the Intra16x16PredMode. */
  public int lumaMode(int mb, int block) {
    return (int) (lumaModes[mb] >> 4 * block) & 15;
  }

  public void setLumaMode(int mb, int block, int mode) {
    lumaModes[mb] = (lumaModes[mb] & ~(15L << 4 * block)) | (long) mode << 4 * block;
  }

  /** Gives all four blocks of an 8x8 block its mode, as their neighbours expect. */
  public void setLumaMode8x8(int mb, int block, int mode) {
    lumaModes[mb] = (lumaModes[mb] & ~(0xFF00FFL << 4 * block)) | 0x110011L * mode << 4 * block;
  }

  /**
   * predIntra4x4PredMode or predIntra8x8PredMode (8.3.1.1), given the result of {@link
   * #intraNeighbours}.
   */
  public int predictedLumaMode(int mb, int block, int usable) {
    boolean atLeft = (block & 3) == 0;
    boolean atTop = block < 4;
    if ((atLeft && (usable & LEFT) == 0) || (atTop && (usable & TOP) == 0)) {
      return DC_4X4;
    }
    return Math.min(
        atLeft ? modeOrDc(mb - 1, block + 3) : lumaMode(mb, block - 1),
        atTop ? modeOrDc(mb - widthInMbs, block + 12) : lumaMode(mb, block - 4));
  }

  private int modeOrDc(int mb, int block) {
    return types[mb] == MbType.I_NXN ? lumaMode(mb, block) : DC_4X4;
  }

  public int chromaMode(int mb) {
    return chromaModes[mb];
  }

  public void setChromaMode(int mb, int mode) {
    chromaModes[mb] = (byte) mode;
  }

  /** How many parts the stream's partition {@code index} of an inter macroblock splits into. */
  public int subType(int mb, int index) {
    return types[mb] == MbType.P_8X8 ? motion.subType(mb, index) : 0;
  }

  /** How many vector differences the stream holds for a macroblock. */
  public int codedVectors(int mb) {
    int type = types[mb];
    if (type < MbType.P_16X16 || type > MbType.P_8X8) {
      return 0;
    }
    int count = 0;
    for (int index = 0; index < Partitions.count(type); index++) {
      count += Partitions.count(subType(mb, index));
    }
    return count;
  }
}
