package io.mendcast.link.fec;

import java.io.ByteArrayOutputStream;

/** Cuts data into symbols, and makes random linear combinations of the latest ones. */
public final class RlcEncoder {
  private final int symbolBytes;
  private final SymbolRing symbols;
  private long end;

  public RlcEncoder(int symbolBytes) {
    this.symbolBytes = symbolBytes;
    symbols = new SymbolRing(symbolBytes, EncodingWindow.MAX_SYMBOLS);
  }

  /** The number that the next symbol will get. */
  public long end() {
    return end;
  }

  /** Pads the data with zeros, and returns how many symbols it takes. */
  public int add(byte[] data) {
    long before = end;
    for (int at = 0; at < data.length; at += symbolBytes) {
      symbols.set(end++, data, at);
    }
    return (int) (end - before);
  }

  /**
   * Repair symbols side by side, with keys that count up. Those with different keys are all but
   * surely independent.
   */
  public byte[] repair(EncodingWindow window, int firstKey, int count) {
    ByteArrayOutputStream repair = new ByteArrayOutputStream();
    for (int i = 0; i < count; i++) {
      repair.writeBytes(symbols.combine(window, firstKey + i));
    }
    return repair.toByteArray();
  }
}
