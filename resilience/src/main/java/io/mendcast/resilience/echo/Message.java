package io.mendcast.resilience.echo;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import io.mendcast.codec.bits.SyntaxException;
import io.mendcast.link.fec.EncodingWindow;
import io.mendcast.link.math.Checksum;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one slice hides. docs/reference/schemes.md gives the layout.
 *
 * @param picture the low 6 bits of its picture's number
 * @param symbol the low 12 bits of the number of its own description's first symbol, where its
 *     window ends
 * @param windowCode see {@link #windowSymbols}
 * @param repair repair symbols for the descriptions before its own
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Message(
    int picture,
    int symbol,
    Detail detail,
    int windowCode,
    @Nullable KeyframeLayout layout,
    byte[] repair) {
  static final int PICTURE_BITS = 6;
  static final int SYMBOL_BITS = 12;
  static final int MAX_WINDOW_CODE = 7;
  static final int MAX_SYMBOLS = 48;

  private static final int HEAD_BYTES = 3;
  private static final int CHECK_BYTES = 3;

  /** The size of a message with so many bytes of layout and repair. */
  static int bytes(int bodyBytes) {
    return HEAD_BYTES + bodyBytes + CHECK_BYTES;
  }

  static int windowSymbols(int code) {
    return (code % 2 == 0 ? 3 : 4) << (6 + code / 2);
  }

  /**
   * No two slices with a description end their windows alike, and those without differ by their
   * places.
   */
  static int firstKey(long windowEnd, int picture, int firstMb) {
    return (int) (windowEnd & 0xFFF) * 64 + (picture & 63) * 0x4_0000 + firstMb * 0x100_0001;
  }

  /** Only earlier releases hide a layout, so none is written. */
  byte[] toBytes() {
    BitWriter out = new BitWriter();
    out.write(PICTURE_BITS, picture & 63);
    out.write(SYMBOL_BITS, symbol & 0xFFF);
    out.write(2, Detail.ASCENDING.indexOf(detail));
    out.write(3, windowCode);
    out.flag(false);
    byte[] bytes = Arrays.copyOf(out.toBytes(), bytes(repair.length));
    System.arraycopy(repair, 0, bytes, HEAD_BYTES, repair.length);
    Checksum.seal(bytes, CHECK_BYTES);
    return bytes;
  }

  static EncodingWindow window(long end, int windowCode) {
    return new EncodingWindow(Math.max(0, end - windowSymbols(windowCode)), end);
  }

  static Optional<Message> read(byte[] bytes, int symbolBytes) {
    if (!Checksum.isSealed(bytes, CHECK_BYTES)) {
      return Optional.empty();
    }
    BitReader in = BitReader.of(bytes);
    try {
      int picture = in.read(PICTURE_BITS);
      int symbol = in.read(SYMBOL_BITS);
      Detail detail = Detail.ASCENDING.get(in.read(2));
      int windowCode = in.read(3);
      KeyframeLayout layout = in.flag() ? KeyframeLayout.read(in) : null;
      int end = bytes.length - CHECK_BYTES;
      int start =
          SyntaxException.checkRange(
              repairStart((in.position() + 7) / 8, symbolBytes), 0, end, "layout");
      return Optional.of(
          new Message(
              picture, symbol, detail, windowCode, layout, Arrays.copyOfRange(bytes, start, end)));
    } catch (SyntaxException chanceMatch) {
      return Optional.empty();
    }
  }

  private static int repairStart(int frontBytes, int symbolBytes) {
    return frontBytes + Math.floorMod(HEAD_BYTES - frontBytes, symbolBytes);
  }
}
