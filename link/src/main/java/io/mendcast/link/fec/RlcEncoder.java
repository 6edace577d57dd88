package io.mendcast.link.fec;

import io.mendcast.link.math.Gf256;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Cuts data into symbols, and makes random linear combinations of the latest ones. */
public final class RlcEncoder {
  private final int symbolBytes;
  private final byte[][] symbols = new byte[EncodingWindow.MAX_SYMBOLS][];
  private long end;

  public RlcEncoder(int symbolBytes) {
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

  /**
   * Repair symbols side by side, with keys that count up. Those with different keys are all but
   * surely independent.
   */
  public byte[] repair(EncodingWindow window, int firstKey, int count) {
    ByteArrayOutputStream repair = new ByteArrayOutputStream();
    for (int i = 0; i < count; i++) {
      byte[] sum = new byte[symbolBytes];
      for (long symbol = window.first(); symbol < window.end(); symbol++) {
        Gf256.addMultiple(
            sum,
            symbols[(int) (symbol % symbols.length)],
            symbolBytes,
            EncodingWindow.coefficient(firstKey + i, symbol));
      }
      repair.writeBytes(sum);
    }
    return repair.toByteArray();
  }
}
