package io.mendcast.link.fec;

import io.mendcast.link.math.Gf256;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves for the source symbols that did not arrive, from those that did and from repair symbols.
 */
public final class RlcDecoder {
  private static final int KEPT = 2 * EncodingWindow.MAX_SYMBOLS;

  private final int symbolBytes;
  private final byte[] @Nullable [] symbols = new byte[KEPT][];
  private final LinearSystem equations = new LinearSystem();
  private long end;

  public RlcDecoder(int symbolBytes) {
    this.symbolBytes = symbolBytes;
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
    long[] missing =
        LongStream.range(window.first(), window.end())
            .filter(symbol -> get(symbol) == null)
            .toArray();
    for (int i = 0;
        missing.length > 0
            && (i + 1) * symbolBytes <= data.length
            && get(missing[missing.length - 1]) == null;
        i++) {
      int key = firstKey + i;
      byte[] value = Arrays.copyOfRange(data, i * symbolBytes, (i + 1) * symbolBytes);
      for (long symbol = window.first(); symbol < window.end(); symbol++) {
        byte[] known = get(symbol);
        if (known != null) {
          Gf256.addMultiple(value, known, symbolBytes, EncodingWindow.coefficient(key, symbol));
        }
      }
      long[] unknown = Arrays.stream(missing).filter(symbol -> get(symbol) == null).toArray();
      equations.add(unknown, index -> EncodingWindow.coefficient(key, unknown[index]), value);
      equations.takeSolved(this::store);
    }
  }

  /** The first {@code length} bytes from a symbol on, if all are known. */
  public Optional<byte[]> read(long first, int length) {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (long symbol = first; data.size() < length; symbol++) {
      byte[] value = get(symbol);
      if (value == null) {
        return Optional.empty();
      }
      data.write(value, 0, Math.min(symbolBytes, length - data.size()));
    }
    return Optional.of(data.toByteArray());
  }

  private byte @Nullable [] get(long symbol) {
    return isKept(symbol) ? symbols[Math.floorMod(symbol, KEPT)] : null;
  }

  private void store(long symbol, byte[] value) {
    if (isKept(symbol)) {
      symbols[Math.floorMod(symbol, KEPT)] = value;
    }
  }

  private boolean isKept(long symbol) {
    return symbol < end && symbol >= end - KEPT;
  }

  private void reach(long newEnd) {
    for (long symbol = Math.max(end, newEnd - KEPT); symbol < newEnd; symbol++) {
      symbols[Math.floorMod(symbol, KEPT)] = null;
    }
    end = Math.max(end, newEnd);
    equations.forgetBefore(end - KEPT);
  }
}
