package io.mendcast.proto.repair;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Data of any length in the symbols of a window code. A record opens with its length and ends with
 * a checksum, so one that is solved for shows that it is right, and where the next begins.
 */
public final class Records {
  public static final int MAX_DATA_BYTES = 16_000;

  private static final int LENGTH_BYTES = 2;
  private static final int CHECK_BYTES = 3;

  private final int symbolBytes;
  private final WindowDecoder code;

  /**
   * Symbols at which a record begins that is not known yet, and those at which a known one does.
   */
  private final NavigableSet<Long> awaited = new TreeSet<>(List.of(0L));

  private final NavigableSet<Long> known = new TreeSet<>();

  /** The receiver's half. */
  public Records(int symbolBytes) {
    this.symbolBytes = symbolBytes;
    code = new WindowDecoder(symbolBytes);
  }

  /** The record that a sender gives its {@link WindowEncoder}. */
  public static byte[] frame(byte[] data) {
    int length = LENGTH_BYTES + data.length + CHECK_BYTES;
    byte[] record = ByteBuffer.allocate(length).putShort((short) length).put(data).array();
    Checksum.seal(record, CHECK_BYTES);
    return record;
  }

  public int symbolBytes() {
    return symbolBytes;
  }

  /** The number of a symbol of which only the low bits travelled. */
  public long unwrap(int low, int bits) {
    return code.end() == 0 ? low : Window.unwrap(low, bits, code.end());
  }

  /** Takes the data of a record that arrived. */
  public void add(long firstSymbol, byte[] data) {
    if (known.add(firstSymbol)) {
      awaited.add(code.addSource(firstSymbol, frame(data)));
    }
  }

  /** Hears that a record begins at a symbol. */
  public void await(long firstSymbol) {
    awaited.add(firstSymbol);
  }

  /** See {@link WindowDecoder#addRepair}. */
  public void addRepair(Window window, int firstKey, byte[] repair) {
    code.addRepair(window, firstKey, repair);
  }

  /** Returns the data of the records that have been solved for since the last call, in order. */
  public List<byte[]> takeSolved() {
    List<byte[]> solved = new ArrayList<>();
    for (Long start = awaited.ceiling(Long.MIN_VALUE);
        start != null;
        start = awaited.higher(start)) {
      long first = start;
      Optional<byte[]> record =
          known.contains(first)
              ? Optional.empty()
              : code.read(first, LENGTH_BYTES)
                  .flatMap(length -> code.read(first, ByteBuffer.wrap(length).getChar()));
      record
          .filter(
              bytes ->
                  known.add(first)
                      && bytes.length > LENGTH_BYTES + CHECK_BYTES
                      && Checksum.isSealed(bytes, CHECK_BYTES))
          .ifPresent(
              bytes -> {
                awaited.add(first + (bytes.length + symbolBytes - 1) / symbolBytes);
                solved.add(Arrays.copyOfRange(bytes, LENGTH_BYTES, bytes.length - CHECK_BYTES));
              });
    }
    awaited.removeIf(known::contains);
    awaited.headSet(code.end() - Window.MAX_SYMBOLS).clear();
    known.headSet(code.end() - Window.MAX_SYMBOLS).clear();
    return solved;
  }
}
