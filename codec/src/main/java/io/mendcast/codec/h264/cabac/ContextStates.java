package io.mendcast.codec.h264.cabac;

import io.mendcast.codec.h264.header.SliceHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The probability states of the contexts (9.3.1.1, 9.3.3.2.1). A state is twice pStateIdx, plus
 * valMPS.
 */
final class ContextStates {
  static final int COUNT = 436;

  /** Table 9-44, a row for each pStateIdx. */
  private static final int[] LPS_RANGES =
      numbers(
          """
      128 176 208 240  128 167 197 227  128 158 187 216  123 150 178 205  116 142 169 195
      111 135 160 185  105 128 152 175  100 122 144 166  95 116 137 158  90 110 130 150
      85 104 123 142  81 99 117 135  77 94 111 128  73 89 105 122  69 85 100 116  66 80 95 110
      62 76 90 104  59 72 86 99  56 69 81 94  53 65 77 89  51 62 73 85  48 59 69 80  46 56 66 76
      43 53 63 72  41 50 59 69  39 48 56 65  37 45 54 62  35 43 51 59  33 41 48 56  32 39 46 53
      30 37 43 50  29 35 41 48  27 33 39 45  26 31 37 43  24 30 35 41  23 28 33 39  22 27 32 37
      21 26 30 35  20 24 29 33  19 23 27 31  18 22 26 30  17 21 25 28  16 20 23 27  15 19 22 25
      14 18 21 24  14 17 20 23  13 16 19 22  12 15 18 21  12 14 17 20  11 14 16 19  11 13 15 18
      10 12 15 17  10 12 14 16  9 11 13 15  9 11 12 14  8 10 12 14  8 9 11 13  7 9 11 12
      7 9 10 12  7 8 10 11  6 8 9 11  6 7 9 10  6 7 8 9  2 2 2 2""");

  /** transIdxLPS of Table 9-45. */
  private static final int[] AFTER_LPS =
      numbers(
          """
      0 0 1 2 2 4 4 5 6 7 8 9 9 11 11 12 13 13 15 15 16 16 18 18 19 19 21 21 22 22 23 24
      24 25 26 26 27 27 28 29 29 30 30 30 31 32 32 33 33 33 34 34 35 35 35 36 36 36 37 37 37 38 38 63""");

  /**
   * For each state: its four LPS ranges in the low bytes, then the next state after an MPS and
   * after an LPS. One load then serves a whole bin.
   */
  private static final long[] ROWS =
      IntStream.range(0, 128).mapToLong(ContextStates::makeRow).toArray();

  private static final int INTRA_TABLE = 3;
  private static final int[] SLOPES_AND_OFFSETS = load();
  private static final Map<Integer, byte[]> INITIAL = new ConcurrentHashMap<>();

  private ContextStates() {}

  static void initialize(byte[] states, SliceHeader header) {
    int table = header.intra() ? INTRA_TABLE : header.cabacTable();
    System.arraycopy(
        INITIAL.computeIfAbsent(header.qp() * 4 + table, key -> initial(key & 3, key >> 2)),
        0,
        states,
        0,
        COUNT);
  }

  static long row(int state) {
    return ROWS[state & 127];
  }

  static int lpsRange(long row, int range) {
    return (int) row >>> (range >> 3 & 24) & 255;
  }

  /** {@code lps} is all ones after the less probable symbol, and else 0. */
  static byte next(long row, int lps) {
    return (byte) (row >>> 32 + (lps & 8));
  }

  private static long makeRow(int state) {
    int index = state >> 1;
    long afterMps = (long) Math.min(62, index + 1) << 1 | (state & 1);
    long afterLps = (long) AFTER_LPS[index] << 1 | (state & 1) ^ (index == 0 ? 1 : 0);
    return IntStream.range(0, 4).mapToLong(i -> (long) LPS_RANGES[4 * index + i] << 8 * i).sum()
        | afterMps << 32
        | afterLps << 40;
  }

  private static byte[] initial(int table, int qp) {
    byte[] states = new byte[COUNT];
    for (int line = 0; line < SLOPES_AND_OFFSETS.length; line += 9) {
      int at = line + 1 + 2 * table;
      int value =
          Math.max(
              1, Math.min(126, (SLOPES_AND_OFFSETS[at] * qp >> 4) + SLOPES_AND_OFFSETS[at + 1]));
      states[SLOPES_AND_OFFSETS[line]] =
          (byte) (value <= 63 ? (63 - value) << 1 : (value - 64) << 1 | 1);
    }
    return states;
  }

  private static int[] load() {
    try (InputStream in =
        Objects.requireNonNull(ContextStates.class.getResourceAsStream("context-init.txt"))) {
      return numbers(
          new String(in.readAllBytes(), StandardCharsets.US_ASCII).replaceAll("#.*", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int[] numbers(String text) {
    return Stream.of(text.strip().split("\\s+", -1)).mapToInt(Integer::parseInt).toArray();
  }
}
