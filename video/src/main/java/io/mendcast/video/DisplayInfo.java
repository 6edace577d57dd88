package io.mendcast.video;

import java.math.BigInteger;

/**
 * How samples are meant to be shown: their shape, their range, and the colour codes of ITU-T H.273.
 *
 * @param aspectWidth with {@code aspectHeight}, the sample aspect ratio; both are 0 if it is not
 *     stated
 */
public record DisplayInfo(
    int aspectWidth, int aspectHeight, boolean fullRange, int primaries, int transfer, int matrix) {
  /** The code for primaries, a transfer or a matrix that is not stated. */
  public static final int UNSPECIFIED = 2;

  public static final DisplayInfo UNSTATED =
      new DisplayInfo(0, 0, false, UNSPECIFIED, UNSPECIFIED, UNSPECIFIED);

  static final int BT_709 = 1;
  static final int BT_601 = 6;

  private static final int PQ = 16;
  private static final int HLG = 18;
  private static final int MAX_TERM = 0xFFFF;
  private static final int TALLEST_SD = 576;
  private static final int NARROWEST_HD = 1280;

  /** The ratio is reduced to the 16 bits a term that H.264 has for it. */
  public DisplayInfo {
    int divisor =
        Math.min(aspectWidth, aspectHeight) <= 0
            ? 0
            : BigInteger.valueOf(aspectWidth).gcd(BigInteger.valueOf(aspectHeight)).intValue();
    divisor *=
        divisor == 0 ? 0 : (Math.max(aspectWidth, aspectHeight) / divisor - 1) / MAX_TERM + 1;
    aspectWidth = divisor == 0 ? 0 : Math.max(1, aspectWidth / divisor);
    aspectHeight = divisor == 0 ? 0 : Math.max(1, aspectHeight / divisor);
  }

  public DisplayInfo withAspect(int width, int height) {
    return new DisplayInfo(width, height, fullRange, primaries, transfer, matrix);
  }

  public DisplayInfo withColour(int newPrimaries, int newTransfer, int newMatrix) {
    return new DisplayInfo(
        aspectWidth, aspectHeight, fullRange, newPrimaries, newTransfer, newMatrix);
  }

  /** A sample's width over its height; 1 if that is not stated. */
  public double sampleAspect() {
    return aspectWidth == 0 ? 1 : (double) aspectWidth / aspectHeight;
  }

  public boolean statesColour() {
    return primaries != UNSPECIFIED || transfer != UNSPECIFIED || matrix != UNSPECIFIED;
  }

  /** The stated matrix, or the one that players assume for the size. */
  public int matrixAt(PictureSize size) {
    return matrix != UNSPECIFIED
        ? matrix
        : size.height() > TALLEST_SD || size.width() >= NARROWEST_HD ? BT_709 : BT_601;
  }

  boolean isHdr() {
    return transfer == PQ || transfer == HLG;
  }
}
