package io.mendcast.codec.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes bits, most significant first, and can take them back. */
public final class BitWriter {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private byte[] data = new byte[256];
  private int position;

  /** The bits last written, in the low end. */
  private long recent;

  /** Writes the low 0 to 32 bits of {@code value}, whose other bits must be zero. */
  public void write(int bits, int value) {
    int index = position >>> 3;
    if (index + Long.BYTES > data.length) {
      data = Arrays.copyOf(data, data.length * 2);
    }
    recent = recent << bits | Integer.toUnsignedLong(value);
    LONGS.set(data, index, recent << -((position & 7) + bits));
    position += bits;
  }

  public void flag(boolean value) {
    write(1, value ? 1 : 0);
  }

  /** Writes an unsigned Exp-Golomb code. */
  public void ue(int value) {
    int bits = ueBits(value);
    if (bits > 32) {
      write(bits - 32, 0);
      bits = 32;
    }
    write(bits, value + 1);
  }

  /** Writes a signed Exp-Golomb code. */
  public void se(int value) {
    ue(signedCode(value));
  }

  public static int ueBits(int value) {
    return 63 - 2 * Integer.numberOfLeadingZeros(value + 1);
  }

  public static int seBits(int value) {
    return ueBits(signedCode(value));
  }

  private static int signedCode(int value) {
    return (-value << 1) ^ (-value >> 31);
  }

  /** Pads with zeros to a byte boundary. */
  public void align() {
    write(-position & 7, 0);
  }

  public int position() {
    return position;
  }

  /** Drops all that was written after {@code earlierPosition}. */
  public void rewind(int earlierPosition) {
    position = earlierPosition;
    recent = Byte.toUnsignedLong(data[position >>> 3]) >>> (8 - (position & 7));
  }

  /** A byte that has been written in full. */
  public int byteAt(int index) {
    return data[index] & 0xFF;
  }

  /** Pads to a byte boundary and returns a copy of the bytes. */
  public byte[] toBytes() {
    align();
    return Arrays.copyOf(data, position >>> 3);
  }
}
