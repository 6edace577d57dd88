package io.mendcast.proto.repair;

import java.util.Arrays;

/** Cuts data into symbols, and makes random linear combinations of the latest ones. */
public final class WindowEncoder {
  private final int symbolBytes;
  private final byte[][] symbols = new byte[Window.MAX_SYMBOLS][];
  private long end;

  public WindowEncoder(int symbolBytes) {
    this.symbolBytes = symbolBytes;
  }

  /** The number that the next symbol will get. */
  public long end() {
    return end;
  }

  /** Pads the data with zeros, and returns how many symbols it takes. */
  public int add(byte[] data) {
    long before = end;
    for (int at = 0; at < data.length; at += symbolBytes) {
      symbols[(int) (end++ % symbols.length)] = Arrays.copyOfRange(data, at, at + symbolBytes);
    }
    return (int) (end - before);
  }

  /** Repair symbols with different keys are independent, but for a chance of about 1 in 255. */
  public byte[] repair(Window window, int key) {
    byte[] sum = new byte[symbolBytes];
    for (long symbol = window.first(); symbol < window.end(); symbol++) {
      Galois.addMultiple(
          sum,
          symbols[(int) (symbol % symbols.length)],
          symbolBytes,
          Window.coefficient(key, symbol));
    }
    return sum;
  }
}
