package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.SyntaxException;

/** Reads residual_block_cavlc (7.3.5.3.2, 9.2). */
final class BlockReader {
  private final int[] levels = new int[16];

  /** Only the High profiles let level_prefix pass 15. */
  boolean hasLongPrefixes;

  /**
   * Reads the {@code size} coefficients of a block into {@code out}; a block of 15 starts at scan
   * position 1. Returns the significant positions.
   */
  int read(BitReader in, int nC, int size, short[] out, int start) {
    int token = CavlcTables.coeffToken(nC).read(in);
    int total = token >> 2;
    if (total == 0) {
      return 0;
    }
    readLevels(in, total, token & 3);
    int zerosLeft = total < size ? CavlcTables.totalZeros(total, size).read(in) : 0;
    if (total + zerosLeft > size) {
      throw new SyntaxException("total_zeros");
    }
    int position = total + zerosLeft - 1 + (size & 1);
    int significant = 1 << position;
    out[start + position] = (short) levels[0];
    for (int i = 1; i < total; i++) {
      int run = zerosLeft > 0 ? CavlcTables.runBefore(zerosLeft).read(in) : 0;
      zerosLeft -= run;
      if (zerosLeft < 0) {
        throw new SyntaxException("run_before");
      }
      position -= run + 1;
      significant |= 1 << position;
      out[start + position] = (short) levels[i];
    }
    return significant;
  }

  private void readLevels(BitReader in, int total, int trailingOnes) {
    int signs = in.peek();
    levels[0] = signs >> 31 | 1;
    levels[1] = signs << 1 >> 31 | 1;
    levels[2] = signs << 2 >> 31 | 1;
    in.skip(trailingOnes);
    int suffixLength = total > 10 && trailingOnes < 3 ? 1 : 0;
    int bias = trailingOnes < 3 ? 2 : 0;
    for (int i = trailingOnes; i < total; i++) {
      int code = readLevelCode(in, suffixLength) + bias;
      int magnitude = (code >> 1) + 1;
      levels[i] = (magnitude ^ -(code & 1)) + (code & 1);
      suffixLength = BlockWriter.nextSuffixLength(suffixLength, magnitude);
      bias = 0;
    }
  }

  private int readLevelCode(BitReader in, int suffixLength) {
    int next = in.peek();
    int prefix = Integer.numberOfLeadingZeros(next);
    int suffixBits = suffixLength;
    int base = prefix << suffixLength;
    if (prefix >= 14) {
      if (prefix > 15 && hasLongPrefixes) {
        in.skip(SyntaxException.checkRange(prefix, 16, 19, "level_prefix") + 1);
        return (15 << Math.max(1, suffixLength)) + in.read(prefix - 3) + (1 << prefix - 3) - 4096;
      }
      SyntaxException.checkRange(prefix, 14, 15, "level_prefix");
      suffixBits = prefix == 15 ? 12 : suffixLength == 0 ? 4 : suffixLength;
      base += prefix == 15 && suffixLength == 0 ? 15 : 0;
    }
    int length = prefix + 1 + suffixBits;
    in.skip(length);
    return base + (next >>> (32 - length)) - (1 << suffixBits);
  }
}
