package io.mendcast.codec.h264.cavlc;

import io.mendcast.codec.bits.BitWriter;

/** Writes residual_block_cavlc, or counts its bits. Arguments are as in {@link BlockReader}. */
public final class BlockWriter {
  private BlockWriter() {}

  static void write(BitWriter out, int nC, int size, short[] levels, int start, int significant) {
    if (significant == 0) {
      CavlcTables.coeffToken(nC).write(out, 0);
      return;
    }
    int total = Integer.bitCount(significant);
    int trailingOnes = trailingOnes(levels, start, significant);
    CavlcTables.coeffToken(nC).write(out, total * 4 + trailingOnes);
    writeLevels(out, levels, start, significant, trailingOnes);
    int position = highest(significant);
    int zerosLeft = position + 1 - total - (size & 1);
    if (total < size) {
      CavlcTables.totalZeros(total, size).write(out, zerosLeft);
    }
    for (int rest = significant ^ 1 << position;
        rest != 0 && zerosLeft > 0;
        rest ^= 1 << position) {
      int run = position - highest(rest) - 1;
      CavlcTables.runBefore(zerosLeft).write(out, run);
      zerosLeft -= run;
      position -= run + 1;
    }
  }

  private static void writeLevels(
      BitWriter out, short[] levels, int start, int significant, int trailingOnes) {
    int rest = significant;
    int signs = 0;
    for (int i = 0; i < trailingOnes; i++, rest ^= Integer.highestOneBit(rest)) {
      signs = signs << 1 | levels[start + highest(rest)] >>> 31;
    }
    out.write(trailingOnes, signs);
    int suffixLength = Integer.bitCount(significant) > 10 && trailingOnes < 3 ? 1 : 0;
    for (int bias = trailingOnes < 3 ? 2 : 0;
        rest != 0;
        rest ^= Integer.highestOneBit(rest), bias = 0) {
      int level = levels[start + highest(rest)];
      int word = levelWord(2 * Math.abs(level) - 2 + (level >>> 31) - bias, suffixLength);
      out.write(word & 31, word >> 5);
      suffixLength = nextSuffixLength(suffixLength, Math.abs(level));
    }
  }

  /** The bits that {@link #write} takes. */
  public static int bits(int nC, int size, short[] levels, int start, int significant) {
    if (significant == 0) {
      return CavlcTables.coeffToken(nC).length(0);
    }
    int total = Integer.bitCount(significant);
    int trailingOnes = trailingOnes(levels, start, significant);
    int bits =
        CavlcTables.coeffToken(nC).length(total * 4 + trailingOnes)
            + levelBits(levels, start, significant, trailingOnes);
    int position = highest(significant);
    int zerosLeft = position + 1 - total - (size & 1);
    bits += total < size ? CavlcTables.totalZeros(total, size).length(zerosLeft) : 0;
    for (int rest = significant ^ 1 << position;
        rest != 0 && zerosLeft > 0;
        rest ^= 1 << position) {
      int run = position - highest(rest) - 1;
      bits += CavlcTables.runBefore(zerosLeft).length(run);
      zerosLeft -= run;
      position -= run + 1;
    }
    return bits;
  }

  private static int levelBits(short[] levels, int start, int significant, int trailingOnes) {
    int rest = significant;
    for (int i = 0; i < trailingOnes; i++) {
      rest ^= Integer.highestOneBit(rest);
    }
    int bits = trailingOnes;
    int suffixLength = Integer.bitCount(significant) > 10 && trailingOnes < 3 ? 1 : 0;
    for (int bias = trailingOnes < 3 ? 2 : 0;
        rest != 0;
        rest ^= Integer.highestOneBit(rest), bias = 0) {
      int level = levels[start + highest(rest)];
      bits += levelWord(2 * Math.abs(level) - 2 + (level >>> 31) - bias, suffixLength) & 31;
      suffixLength = nextSuffixLength(suffixLength, Math.abs(level));
    }
    return bits;
  }

  private static int trailingOnes(short[] levels, int start, int significant) {
    int count = 0;
    for (int rest = significant;
        rest != 0 && count < 3 && Math.abs(levels[start + highest(rest)]) == 1;
        rest ^= Integer.highestOneBit(rest)) {
      count++;
    }
    return count;
  }

  /** level_prefix and level_suffix as one word, above its length in five bits. */
  private static int levelWord(int levelCode, int suffixLength) {
    int prefix = levelCode >> suffixLength;
    if (prefix < 14 || (prefix == 14 && suffixLength > 0)) {
      return (1 << suffixLength | (levelCode & (1 << suffixLength) - 1)) << 5
          | (prefix + 1 + suffixLength);
    }
    if (suffixLength == 0 && levelCode < 30) {
      return (16 + levelCode - 14) << 5 | 19;
    }
    return (4096 + levelCode - (suffixLength == 0 ? 30 : 15 << suffixLength)) << 5 | 28;
  }

  static int nextSuffixLength(int suffixLength, int magnitude) {
    int length = Math.max(suffixLength, 1);
    return Math.min(6, length + (((3 << (length - 1)) - magnitude) >>> 31));
  }

  private static int highest(int positions) {
    return 31 - Integer.numberOfLeadingZeros(positions);
  }
}
