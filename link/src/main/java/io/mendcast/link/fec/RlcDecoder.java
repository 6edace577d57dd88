package io.mendcast.link.fec;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Solves for the source symbols that did not arrive, from those that did and from repair symbols.
 */
public final class RlcDecoder {
  private static final int KEPT = 2 * EncodingWindow.MAX_SYMBOLS;

  private final int symbolBytes;

  /** Holds zeros for those that are not known. */
  private final SymbolRing symbols;

  private final boolean[] known = new boolean[KEPT];
  private final LinearSystem equations = new LinearSystem();
  private long end;

  public RlcDecoder(int symbolBytes) {
    this.symbolBytes = symbolBytes;
    symbols = new SymbolRing(symbolBytes, KEPT);
  }

  /** The first symbol after all that are known to exist. */
  public long end() {
    return end;
  }

  /**
   * Takes data that was cut into symbols from {@code first} on, and returns the first after them.
   */
  public long addSource(long first, byte[] data) {
    long symbol = first;
    for (int at = 0; at < data.length; at += symbolBytes, symbol++) {
      reach(symbol + 1);
      byte[] value = Arrays.copyOfRange(data, at, at + symbolBytes);
      if (equations.involves(symbol)) {
        equations.add(new long[] {symbol}, only -> 1, value.clone());
      }
      store(symbol, value);
    }
    equations.takeSolved(this::store);
    return symbol;
  }

  /**
   * Takes repair symbols that lie side by side in {@code data}, with keys that count up from {@code
   * firstKey}.
   */
  public void addRepair(EncodingWindow window, int firstKey, byte[] data) {
    reach(window.end());
    if (window.first() < end - KEPT) {
      return;
    }
    long[] missing = missingIn(window);
    for (int i = 0;
        missing.length > 0
            && (i + 1) * symbolBytes <= data.length
            && !isKnown(missing[missing.length - 1]);
        i++) {
      int key = firstKey + i;
      byte[] value = symbols.combine(window, key);
      for (int at = 0; at < symbolBytes; at++) {
        value[at] ^= data[i * symbolBytes + at];
      }
      long[] unknown = Arrays.stream(missing).filter(symbol -> !isKnown(symbol)).toArray();
      equations.add(unknown, index -> EncodingWindow.coefficient(key, unknown[index]), value);
      equations.takeSolved(this::store);
    }
  }

  private long[] missingIn(EncodingWindow window) {
    LongStream.Builder missing = LongStream.builder();
    for (long symbol = window.first(); symbol < window.end(); symbol++) {
      if (!isKnown(symbol)) {
        missing.add(symbol);
      }
    }
    return missing.build().toArray();
  }

  /** The first {@code length} bytes from a symbol on, if all are known. */
  public Optional<byte[]> read(long first, int length) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (long symbol = first; data.size() < length; symbol++) {
      if (!isKnown(symbol)) {
        return Optional.empty();
      }
      data.write(symbols.get(symbol), 0, Math.min(symbolBytes, length - data.size()));
    }
    return Optional.of(data.toByteArray());
  }

  private boolean isKnown(long symbol) {
    return isKept(symbol) && known[Math.floorMod(symbol, KEPT)];
  }

  private void store(long symbol, byte[] value) {
    if (isKept(symbol)) {
      symbols.set(symbol, value, 0);
      known[Math.floorMod(symbol, KEPT)] = true;
    }
  }

  private boolean isKept(long symbol) {
    return symbol < end && symbol >= end - KEPT;
  }

  private void reach(long newEnd) {
    for (long symbol = Math.max(end, newEnd - KEPT); symbol < newEnd; symbol++) {
      symbols.clear(symbol);
      known[Math.floorMod(symbol, KEPT)] = false;
    }
    end = Math.max(end, newEnd);
    equations.forgetBefore(end - KEPT);
  }
}
