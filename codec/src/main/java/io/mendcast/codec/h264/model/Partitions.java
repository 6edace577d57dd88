package io.mendcast.codec.h264.model;

/**
 * The motion partitions of a macroblock. One is an int that holds its place and size in 4x4 blocks.
 */
public final class Partitions {
  public static final int WHOLE = of(0, 0, 4, 4);

  private Partitions() {}

  public static int of(int x, int y, int width, int height) {
    return x | y << 2 | width << 4 | height << 8;
  }

  public static int x(int partition) {
    return partition & 3;
  }

  public static int y(int partition) {
    return partition >> 2 & 3;
  }

  public static int firstBlock(int partition) {
    return partition & 15;
  }

  public static int width(int partition) {
    return partition >> 4 & 15;
  }

  public static int height(int partition) {
    return partition >> 8;
  }

  /** How many parts an inter {@link MbType} or a sub_mb_type has: the two are numbered alike. */
  public static int count(int type) {
    return 1 << Integer.bitCount(type & 3);
  }

  /** Part {@code index} of a macroblock of the given type. */
  public static int part(int type, int index) {
    return split(WHOLE, type & 3, index);
  }

  /** Part {@code index} of a square partition: shape 1 halves its height, 2 its width, 3 both. */
  public static int split(int square, int shape, int index) {
    int width = width(square) >> (shape >> 1);
    int height = height(square) >> (shape & 1);
    int column = index & (shape >> 1);
    int row = index >> (shape >> 1);
    return of(x(square) + column * width, y(square) + row * height, width, height);
  }
}
