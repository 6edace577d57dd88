package io.mendcast.codec.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads bits, most significant first. Past the end it reads zeros; callers check {@link
 * #remaining}.
 */
public final class BitReader {
  /** Zero bytes that must follow the data, so that every read is one 64-bit load. */
  public static final int SLACK_BYTES = 8;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final byte[] data;
  private final int lastLoad;
  private final int sizeBits;
  private int position;

  public BitReader(byte[] dataWithSlack, int sizeBits) {
    data = dataWithSlack;
    lastLoad = dataWithSlack.length - SLACK_BYTES;
    this.sizeBits = sizeBits;
  }

  public static BitReader of(byte[] bytes) {
    return new BitReader(Arrays.copyOf(bytes, bytes.length + SLACK_BYTES), bytes.length * 8);
  }

  /** Another reader at the same place. */
  public BitReader copy() {
    BitReader copy = new BitReader(data, sizeBits);
    copy.position = position;
    return copy;
  }

  /** The next 32 bits, without consuming them. */
  public int peek() {
    long word = (long) LONGS.get(data, Math.min(position >>> 3, lastLoad));
    return (int) (word << (position & 7) >>> 32);
  }

  public void skip(int bits) {
    position += bits;
  }

  /** Reads 0 to 32 bits. */
  public int read(int bits) {
    int value = (int) (Integer.toUnsignedLong(peek()) >>> (32 - bits));
    position += bits;
    return value;
  }

  public boolean flag() {
    return read(1) != 0;
  }

  /** Reads an unsigned Exp-Golomb code. */
  public int ue() {
    int next = peek();
    int zeros = Integer.numberOfLeadingZeros(next);
    if (zeros < 16) {
      position += 2 * zeros + 1;
      return (next >>> (31 - 2 * zeros)) - 1;
    }
    SyntaxException.checkRange(zeros, 0, 30, "Exp-Golomb code");
    position += zeros;
    return read(zeros + 1) - 1;
  }

  public int ue(int max, String element) {
    return SyntaxException.checkRange(ue(), 0, max, element);
  }

  /** Reads a signed Exp-Golomb code. */
  public int se() {
    int code = ue();
    int negative = (code & 1) - 1;
    return (((code + 1) >> 1) ^ negative) - negative;
  }

  public int se(int min, int max, String element) {
    return SyntaxException.checkRange(se(), min, max, element);
  }

  public int position() {
    return position;
  }

  /** Bits left to read; negative after reading past the end. */
  public int remaining() {
    return sizeBits - position;
  }
}
