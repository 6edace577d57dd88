package io.mendcast.link.fec;

import io.mendcast.link.math.Checksum;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Application data units (ADUs, RFC 8681) of any length in the symbols of an RLC. Framed, each is a
 * record that opens with its length and ends with a checksum, so one that is solved for shows that
 * it is right, and where the next begins.
 */
public final class AduAssembler {
  public static final int MAX_DATA_BYTES = 16_000;

  private static final int LENGTH_BYTES = 2;
  private static final int CHECK_BYTES = 3;

  private final int symbolBytes;
  private final RlcDecoder code;

  /**
   * Symbols at which a record begins that is not known yet, and those at which a known one does.
   */
  private final NavigableSet<Long> awaited = new TreeSet<>(List.of(0L));

  private final NavigableSet<Long> known = new TreeSet<>();

  /** The receiver's half. */
  public AduAssembler(int symbolBytes) {
    this.symbolBytes = symbolBytes;
    code = new RlcDecoder(symbolBytes);
  }

  /** The record that a sender gives its {@link RlcEncoder}. */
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
    return code.end() == 0 ? low : EncodingWindow.unwrap(low, bits, code.end());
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

  /** See {@link RlcDecoder#addRepair}. */
  public void addRepair(EncodingWindow window, int firstKey, byte[] repair) {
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
    awaited.headSet(code.end() - EncodingWindow.MAX_SYMBOLS).clear();
    known.headSet(code.end() - EncodingWindow.MAX_SYMBOLS).clear();
    return solved;
  }
}
