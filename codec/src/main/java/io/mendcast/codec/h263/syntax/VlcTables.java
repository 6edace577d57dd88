package io.mendcast.codec.h263.syntax;

import io.mendcast.codec.bits.VlcTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The variable-length codes of the macroblock and block layers (Tables 7, 8, 12, 14 and 16). */
public final class VlcTables {
  /** Symbols of MCBPC are four times one of these, plus the chroma pattern. */
  static final int INTER = 0;

  public static final int INTRA = 1;
  public static final int INTER_WITH_QUANT = 2;
  public static final int INTRA_WITH_QUANT = 3;
  public static final int STUFFING = 4;

  public static final VlcTable MCBPC_I =
      new VlcTable("- - - - 1 001 010 011 - - - - 0001 000001 000010 000011 000000001");

  /** INTER4V is left out: without Annex F it is damage. */
  public static final VlcTable MCBPC_P =
      new VlcTable(
          """
      1 0011 0010 000101 00011 00000100 00000011 0000011
      011 0000111 0000110 000000101 000100 000000100 000000011 000000010 000000001""");

  /** For intra macroblocks; inter ones invert the pattern. */
  public static final VlcTable CBPY =
      new VlcTable(
          "0011 00101 00100 1001 00011 0111 000010 1011 00010 000011 0101 1010 0100 1000 0110 11");

  /** By magnitude; a sign follows all but the first. */
  public static final VlcTable MVD =
      new VlcTable(
          """
          1 01 001 0001 000011 0000101 0000100 0000011 000001011 000001010 000001001 0000010001
          0000010000 0000001111 0000001110 0000001101 0000001100 0000001011 0000001010 0000001001
          0000001000 0000000111 0000000110 0000000101 0000000100 00000000111 00000000110
          00000000101 00000000100 00000000011 00000000010 000000000011 000000000010""");

  /** By LAST, then RUN, then the level's magnitude; a sign follows. */
  public static final VlcTable TCOEF =
      new VlcTable(
          """
          10 1111 010101 0010111 00011111 000100101 000100100 0000100001 0000100000 00000000111
          00000000110 00000100000 110 010100 00011110 0000001111 00000100001 000001010000 1110
          00011101 0000001110 000001010001 01101 000100011 0000001101 01100 000100010 000001010010
          01011 0000001100 000001010011 010011 0000001011 000001010100 010010 0000001010 010001
          0000001001 010000 0000001000 0010110 000001010101 0010101 0010100 00011100 00011011
          000100001 000100000 000011111 000011110 000011101 000011100 000011011 000011010
          00000100010 00000100011 000001010110 000001010111 0111 000011001 00000000101 001111
          00000000100 001110 001101 001100 0010011 0010010 0010001 0010000 00011010 00011001
          00011000 00010111 00010110 00010101 00010100 00010011 000011000 000010111 000010110
          000010101 000010100 000010011 000010010 000010001 0000000111 0000000110 0000000101
          0000000100 00000100100 00000100101 00000100110 00000100111 000001011000 000001011001
          000001011010 000001011011 000001011100 000001011101 000001011110 000001011111 0000011""");

  public static final int ESCAPE = 102;

  /** For each symbol of TCOEF, its {@link #event}. */
  public static final int[] EVENTS =
      IntStream.range(0, 2 << 10).filter(VlcTables::hasCode).toArray();

  private static final byte[] SYMBOLS = symbols();

  private VlcTables() {}

  static int event(int last, int run, int magnitude) {
    return last << 10 | run << 4 | magnitude;
  }

  static int symbol(int last, int run, int magnitude) {
    return magnitude > 15 ? ESCAPE : SYMBOLS[event(last, run, magnitude)];
  }

  private static boolean hasCode(int event) {
    int run = event >> 4 & 63;
    int greatest =
        event >> 10 == 1
            ? (run < 2 ? 3 - run : run <= 40 ? 1 : 0)
            : (run < 3 ? 12 / (run + 1) : run <= 6 ? 3 : run <= 10 ? 2 : run <= 26 ? 1 : 0);
    return (event & 15) >= 1 && (event & 15) <= greatest;
  }

  private static byte[] symbols() {
    byte[] symbols = new byte[2 << 10];
    Arrays.fill(symbols, (byte) ESCAPE);
    for (int symbol = 0; symbol < EVENTS.length; symbol++) {
      symbols[EVENTS[symbol]] = (byte) symbol;
    }
    return symbols;
  }
}
