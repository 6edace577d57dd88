package io.mendcast.codec.conceal;

import io.mendcast.codec.pixel.Vectors;
import java.util.Arrays;

/** How each 8x8 block of a frame moved since the frame before, where that is known. */
public final class MotionField {
  /** Stands for a block without a vector; no stream can reach it. */
  public static final int UNKNOWN = 0x8000_8000;

  private final int widthInMbs;
  private final int[] vectors;

  public MotionField(int widthInMbs, int heightInMbs) {
    this.widthInMbs = widthInMbs;
    vectors = new int[widthInMbs * heightInMbs * 4];
  }

  public void forget() {
    Arrays.fill(vectors, UNKNOWN);
  }

  public int get(int mb, int quadrant) {
    return vectors[mb * 4 + quadrant];
  }

  public void set(int mb, int quadrant, int vector) {
    vectors[mb * 4 + quadrant] = vector;
  }

  public void set(int mb, int vector) {
    Arrays.fill(vectors, mb * 4, mb * 4 + 4, vector);
  }

  /** Becomes another field, with its vectors multiplied by a fraction. */
  public void setScaled(MotionField other, int numerator, int denominator) {
    for (int i = 0; i < vectors.length; i++) {
      int vector = other.vectors[i];
      vectors[i] =
          vector == UNKNOWN || vector == 0 ? vector : Vectors.scale(vector, numerator, denominator);
    }
  }

  boolean isKnown(int mb) {
    return vectors[mb * 4] != UNKNOWN;
  }

  /** The vector of the block at a position in blocks, which may lie outside the frame. */
  int at(int blockX, int blockY) {
    int mb = (blockY >> 1) * widthInMbs + (blockX >> 1);
    boolean inside =
        blockX >= 0 && blockX < 2 * widthInMbs && blockY >= 0 && mb * 4 < vectors.length;
    return inside ? get(mb, (blockY & 1) * 2 + (blockX & 1)) : UNKNOWN;
  }
}
