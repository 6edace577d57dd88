package io.mendcast.link.fec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** The latest symbols, in words of eight bytes, and random linear combinations of them. */
final class SymbolRing {
  private static final long HIGH_BITS = 0x8080_8080_8080_8080L;
  private static final int NIBBLES = 16;

  private final int symbolBytes;
  private final int words;
  private final int capacity;
  private final long[] symbols;
  private final long[] buckets;
  private final ByteBuffer padded;

  /** {@code capacity} is a power of two. */
  SymbolRing(int symbolBytes, int capacity) {
    this.symbolBytes = symbolBytes;
    this.capacity = capacity;
    words = (symbolBytes + Long.BYTES - 1) / Long.BYTES;
    symbols = new long[capacity * words];
    buckets = new long[2 * NIBBLES * words];
    padded = ByteBuffer.allocate(words * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Takes a symbol from {@code data}, with zeros beyond its end. */
  void set(long symbol, byte[] data, int from) {
    padded.clear().put(data, from, Math.min(symbolBytes, data.length - from));
    while (padded.hasRemaining()) {
      padded.put((byte) 0);
    }
    padded.flip().asLongBuffer().get(symbols, offset(symbol), words);
  }

  void clear(long symbol) {
    Arrays.fill(symbols, offset(symbol), offset(symbol) + words, 0);
  }

  byte[] get(long symbol) {
    return toBytes(symbols, offset(symbol));
  }

  /**
   * The sum of the window's symbols, each times its coefficient. Symbols are first added up by each
   * half of their coefficients, which takes nothing but XOR, and only those 32 sums are multiplied.
   */
  byte[] combine(EncodingWindow window, int key) {
    Arrays.fill(buckets, 0);
    for (long symbol = window.first(); symbol < window.end(); symbol++) {
      int coefficient = EncodingWindow.coefficient(key, symbol);
      int from = offset(symbol);
      int low = (coefficient & 15) * words;
      int high = (NIBBLES + (coefficient >> 4)) * words;
      for (int word = 0; word < words; word++) {
        long value = symbols[from + word];
        buckets[low + word] ^= value;
        buckets[high + word] ^= value;
      }
    }
    long[] sum = new long[words];
    for (int word = 0; word < words; word++) {
      for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
        sum[word] = doubled(sum[word]);
        for (int nibble = 1; nibble < NIBBLES; nibble++) {
          sum[word] ^=
              buckets[(bit / 4 * NIBBLES + nibble) * words + word] & -(nibble >> bit % 4 & 1);
        }
      }
    }
    return toBytes(sum, 0);
  }

  /** Each of the eight bytes times x, in the field of {@link io.mendcast.link.math.Gf256}. */
  private static long doubled(long bytes) {
    return (bytes & ~HIGH_BITS) << 1 ^ ((bytes & HIGH_BITS) >>> 7) * 0x1D;
  }

  private byte[] toBytes(long[] from, int at) {
    padded.clear().asLongBuffer().put(from, at, words);
    byte[] bytes = new byte[symbolBytes];
    padded.get(bytes);
    return bytes;
  }

  private int offset(long symbol) {
    return (int) (symbol & capacity - 1) * words;
  }
}
