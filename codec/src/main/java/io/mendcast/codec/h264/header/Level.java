package io.mendcast.codec.h264.header;

import java.util.Arrays;

/** The limits of Table A-1 that matter to us. */
public enum Level {
  L1(10, 1485, 99, 396, 64, 64),
  L1_1(11, 3000, 396, 900, 192, 128),
  L1_2(12, 6000, 396, 2376, 384, 128),
  L1_3(13, 11880, 396, 2376, 768, 128),
  L2(20, 11880, 396, 2376, 2000, 128),
  L2_1(21, 19800, 792, 4752, 4000, 256),
  L2_2(22, 20250, 1620, 8100, 4000, 256),
  L3(30, 40500, 1620, 8100, 10000, 256),
  L3_1(31, 108000, 3600, 18000, 14000, 512),
  L3_2(32, 216000, 5120, 20480, 20000, 512),
  L4(40, 245760, 8192, 32768, 20000, 512),
  L4_1(41, 245760, 8192, 32768, 50000, 512),
  L4_2(42, 522240, 8704, 34816, 50000, 512),
  L5(50, 589824, 22080, 110400, 135000, 512),
  L5_1(51, 983040, 36864, 184320, 240000, 512),
  L5_2(52, 2073600, 36864, 184320, 240000, 512),
  L6(60, 4177920, 139264, 696320, 240000, 512),
  L6_1(61, 8355840, 139264, 696320, 480000, 512),
  L6_2(62, 16711680, 139264, 696320, 800000, 512);

  private final int idc;
  private final int mbsPerSecond;
  private final int frameMbs;
  private final int bufferMbs;
  private final int kilobitsPerSecond;
  private final int verticalVectorRange;

  Level(
      int idc,
      int mbsPerSecond,
      int frameMbs,
      int bufferMbs,
      int kilobitsPerSecond,
      int verticalVectorRange) {
    this.idc = idc;
    this.mbsPerSecond = mbsPerSecond;
    this.frameMbs = frameMbs;
    this.bufferMbs = bufferMbs;
    this.kilobitsPerSecond = kilobitsPerSecond;
    this.verticalVectorRange = verticalVectorRange;
  }

  /** The lowest level that admits such a stream, or the highest if none does. */
  public static Level lowestFor(
      int widthInMbs, int heightInMbs, double framesPerSecond, int references, long bitrate) {
    int mbs = widthInMbs * heightInMbs;
    int side = Math.max(widthInMbs, heightInMbs);
    for (Level level : values()) {
      if (mbs <= level.frameMbs
          && side * side <= 8 * level.frameMbs
          && mbs * framesPerSecond <= level.mbsPerSecond
          && mbs * references <= level.bufferMbs
          && bitrate <= level.kilobitsPerSecond * 1000L) {
        return level;
      }
    }
    return L6_2;
  }

  /** The level of a level_idc, or the next above an unknown one. */
  public static Level of(int idc) {
    return Arrays.stream(values()).filter(level -> level.idc >= idc).findFirst().orElse(L6_2);
  }

  public int idc() {
    return idc;
  }

  /** How far, in whole samples, a vector may point up or down. */
  public int verticalVectorRange() {
    return verticalVectorRange;
  }

  /** How many frames of the given size the decoded picture buffer holds. */
  public int bufferFrames(int mbs) {
    return Math.min(16, bufferMbs / mbs);
  }
}
