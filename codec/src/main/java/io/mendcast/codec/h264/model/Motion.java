package io.mendcast.codec.h264.model;

/**
 * A picture's vectors and references in one list. Blocks that do not use it have reference -1 and
 * no motion.
 */
public final class Motion {
  private final int[] vectors;
  private final byte[] references;
  private final int[] differences;
  private final byte[] subTypes;

  Motion(int mbs) {
    vectors = new int[mbs * 16];
    references = new byte[mbs * 4];
    differences = new int[mbs * 16];
    subTypes = new byte[mbs];
  }

  public int vector(int mb, int block) {
    return vectors[mb * 16 + block];
  }

  public void setVector(int mb, int partition, int vector) {
    int first = mb * 16 + Partitions.firstBlock(partition);
    if (partition == Partitions.WHOLE) {
      for (int i = 0; i < 16; i++) {
        vectors[first + i] = vector;
      }
      return;
    }
    for (int y = 0; y < Partitions.height(partition); y++) {
      for (int x = 0; x < Partitions.width(partition); x++) {
        vectors[first + 4 * y + x] = vector;
      }
    }
  }

  /** Says that a macroblock does not use this list. */
  public void clear(int mb) {
    setReference(mb, Partitions.WHOLE, -1);
    setVector(mb, Partitions.WHOLE, 0);
  }

  /** The ref_idx that a luma block uses. */
  public int reference(int mb, int block) {
    return references[mb * 4 + Blocks.quadrantOf(block)];
  }

  /** Sets the ref_idx of a partition of 8x8 or more. */
  public void setReference(int mb, int partition, int reference) {
    int first = mb * 4 + Blocks.quadrantOf(Partitions.firstBlock(partition));
    int right = Partitions.width(partition) >> 2;
    int down = Partitions.height(partition) >> 2 << 1;
    references[first] = (byte) reference;
    references[first + right] = (byte) reference;
    references[first + down] = (byte) reference;
    references[first + down + right] = (byte) reference;
  }

  /** The vector of partition {@code index}, in coding order, as the stream has it: mvd. */
  public int difference(int mb, int index) {
    return differences[mb * 16 + index];
  }

  public void setDifference(int mb, int index, int difference) {
    differences[mb * 16 + index] = difference;
  }

  /** The sub_mb_type of a quadrant of a P_8x8 macroblock. */
  public int subType(int mb, int quadrant) {
    return subTypes[mb] >> 2 * quadrant & 3;
  }

  /** Takes two bits for each quadrant, the first lowest. */
  public void setSubTypes(int mb, int packed) {
    subTypes[mb] = (byte) packed;
  }

  public boolean hasSubPartitions(int mb) {
    return subTypes[mb] != 0;
  }

  void copyVectors(int mb, int[] into) {
    System.arraycopy(vectors, mb * 16, into, mb * 16, 16);
  }

  /** Whether all quadrants have the same reference, and the same vector in their first blocks. */
  boolean hasEqualQuadrants(int mb) {
    int at = mb * 16;
    int first = references[mb * 4];
    return ((vectors[at] ^ vectors[at + 2])
            | (vectors[at] ^ vectors[at + 8])
            | (vectors[at] ^ vectors[at + 10])
            | (first ^ references[mb * 4 + 1])
            | (first ^ references[mb * 4 + 2])
            | (first ^ references[mb * 4 + 3]))
        == 0;
  }
}
