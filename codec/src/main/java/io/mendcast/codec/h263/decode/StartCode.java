package io.mendcast.codec.h263.decode;

import io.mendcast.codec.bits.BitReader;
import java.util.ArrayList;
import java.util.List;

/**
 * A start code in a unit, and the data up to the next.
 *
 * @param start the position after the start code's 17 bits
 */
record StartCode(BitReader data, int start, int end, int unit) {
  private static final int CODE_BITS = 17;
  private static final int END_OF_SEQUENCE = 31;

  /** The markers of one picture's units, in order. They need not be byte-aligned. */
  static List<StartCode> findAll(List<byte[]> units) {
    List<StartCode> markers = new ArrayList<>();
    for (int unit = 0; unit < units.size(); unit++) {
      byte[] bytes = units.get(unit);
      BitReader data = BitReader.of(bytes);
      // A unit that opens with two zero bytes opens with a start code, whatever became of its last
      // bit.
      int start =
          bytes.length > 3 && bytes[0] == 0 && bytes[1] == 0 && bytes[2] != 0
              ? CODE_BITS
              : next(bytes, 0);
      while (start >= 0) {
        int following = next(bytes, (start + 7) >> 3);
        markers.add(
            new StartCode(
                data, start, following < 0 ? 8 * bytes.length : following - CODE_BITS, unit));
        start = following;
      }
    }
    markers.removeIf(
        marker -> marker.end - marker.start < 16 && marker.open().read(5) == END_OF_SEQUENCE);
    return markers;
  }

  /** Sixteen zeros hold a zero byte. */
  private static int next(byte[] bytes, int from) {
    for (int i = Math.max(0, from); i + 1 < bytes.length; i++) {
      if (bytes[i] == 0 && bytes[i + 1] != 0) {
        int before = i == 0 ? 0 : Integer.numberOfTrailingZeros(bytes[i - 1] | 0x100);
        int after = Integer.numberOfLeadingZeros(bytes[i + 1] & 0xFF) - 24;
        if (before + after >= 8) {
          return 8 * (i + 1) + after + 1;
        }
      }
    }
    return -1;
  }

  BitReader open() {
    data.skip(start - data.position());
    return data;
  }

  /** Whether its GOB number is that of a picture start code. */
  boolean startsPicture() {
    return open().read(5) == 0;
  }
}
