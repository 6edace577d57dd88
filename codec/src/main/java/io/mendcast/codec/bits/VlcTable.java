package io.mendcast.codec.bits;

import java.util.Arrays;

/** A variable-length code of up to 16 bits, for reading and writing. */
public final class VlcTable {
  private static final int LENGTH_BITS = 5;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  /** For each symbol, its code above its length. */
  private final int[] codes;

  /** Pages of 256 entries: a symbol above its length, a negated page start, or 0 for no code. */
  private int[] lookup = new int[256];

  /** Takes the codes of symbols 0, 1, 2... in binary, as standards print them; "-" marks none. */
  public VlcTable(String binaryCodes) {
    String[] words = binaryCodes.strip().split("\\s+", -1);
    codes = new int[words.length];
    for (int symbol = 0; symbol < words.length; symbol++) {
      if (!words[symbol].equals("-")) {
        add(symbol, Integer.parseInt(words[symbol], 2), words[symbol].length());
      }
    }
  }

  private void add(int symbol, int code, int length) {
    codes[symbol] = code << LENGTH_BITS | length;
    int aligned = code << (16 - length);
    int first = aligned >> 8;
    if (length > 8) {
      if (lookup[first] == 0) {
        lookup[first] = -lookup.length;
        lookup = Arrays.copyOf(lookup, lookup.length + 256);
      }
      first = -lookup[first] + (aligned & 0xFF);
    }
    Arrays.fill(lookup, first, first + (1 << (-length & 7)), symbol << LENGTH_BITS | length);
  }

  public int read(BitReader in) {
    int next = in.peek();
    int entry = lookup[next >>> 24];
    if (entry <= 0) {
      entry = entry == 0 ? 0 : lookup[-entry + (next >>> 16 & 0xFF)];
      if (entry == 0) {
        throw new SyntaxException("variable-length code");
      }
    }
    in.skip(entry & LENGTH_MASK);
    return entry >> LENGTH_BITS;
  }

  public void write(BitWriter out, int symbol) {
    int entry = codes[symbol];
    out.write(entry & LENGTH_MASK, entry >> LENGTH_BITS);
  }

  public int length(int symbol) {
    return codes[symbol] & LENGTH_MASK;
  }
}
