package io.mendcast.link.fec;

/**
 * The source symbols that a repair symbol combines, as in RFC 8681. Symbols are numbered from 0.
 *
 * @param end the first symbol after the window
 */
public record EncodingWindow(long first, long end) {
  /** The most symbols in a window. */
  public static final int MAX_SYMBOLS = 2048;

  /** The factor, never zero, of a source symbol in the repair symbol with this key. */
  static int coefficient(int key, long symbol) {
    // Only the low bits of a number travel, so no others may matter.
    long mixed = ((long) key << 12 | (symbol & 0xFFF)) * 0x9E37_79B9_7F4A_7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xD6E8_FEB8_6659_FD93L;
    return 1 + (int) ((mixed >>> 40) % 255);
  }

  /** The number nearest to {@code near} that has these low {@code bits}. */
  public static long unwrap(long low, int bits, long near) {
    return near + ((low - near) << -bits >> -bits);
  }
}
