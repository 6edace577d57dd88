package io.mendcast.codec.h264;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import java.util.Arrays;

/** NAL units (7.3.1): a header byte, then a payload in which start codes cannot occur. */
public final class Nal {
  public static final int SLICE = 1;
  public static final int PARTITION_A = 2;
  public static final int IDR_SLICE = 5;
  public static final int SEI = 6;
  public static final int SPS = 7;
  public static final int PPS = 8;

  private Nal() {}

  /** The nal_unit_type, or 0 (unspecified) for an empty unit. */
  public static int type(byte[] unit) {
    return unit.length == 0 ? 0 : unit[0] & 31;
  }

  public static boolean isSlice(byte[] unit) {
    return type(unit) == SLICE || type(unit) == IDR_SLICE;
  }

  public static boolean isParameterSet(byte[] unit) {
    return type(unit) == SPS || type(unit) == PPS;
  }

  public static int refIdc(byte[] unit) {
    return unit[0] >> 5 & 3;
  }

  /** Whether forbidden_zero_bit is set, which RTP uses to mark a unit that lost its tail. */
  public static boolean isCutShort(byte[] unit) {
    return unit[0] < 0;
  }

  /** Ends the payload with rbsp_trailing_bits and wraps it. */
  public static byte[] pack(int refIdc, int type, BitWriter payload) {
    payload.flag(true);
    payload.align();
    int size = payload.position() / 8;
    byte[] unit = new byte[2 + size + size / 2];
    unit[0] = (byte) (refIdc << 5 | type);
    int length = 1;
    int zeros = 0;
    for (int i = 0; i < size; i++) {
      int value = payload.byteAt(i);
      if (zeros == 2 && value <= 3) {
        unit[length++] = 3;
        zeros = 0;
      }
      unit[length++] = (byte) value;
      zeros = value == 0 ? zeros + 1 : 0;
    }
    return Arrays.copyOf(unit, length);
  }

  /** Opens the payload, up to its rbsp_trailing_bits. */
  public static BitReader open(byte[] unit) {
    byte[] payload = new byte[unit.length + BitReader.SLACK_BYTES];
    int length = 0;
    int runStart = Math.min(1, unit.length);
    for (int i = 3; i < unit.length; i++) {
      if (unit[i] == 3 && unit[i - 1] == 0 && unit[i - 2] == 0) {
        System.arraycopy(unit, runStart, payload, length, i - runStart);
        length += i - runStart;
        runStart = i + 1;
      }
    }
    System.arraycopy(unit, runStart, payload, length, unit.length - runStart);
    length += unit.length - runStart;
    while (length > 0 && payload[length - 1] == 0) {
      length--;
    }
    int bits =
        length == 0 ? 0 : length * 8 - 1 - Integer.numberOfTrailingZeros(payload[length - 1]);
    return new BitReader(payload, bits);
  }
}
