package io.mendcast.codec.h264;

import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.bits.BitWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An SEI message of unregistered user data (D.1.7), which decoders that do not know its UUID pass
 * over.
 */
public final class UserData {
  private static final int PAYLOAD_TYPE = 5;

  private UserData() {}

  public static byte[] toUnit(byte[] uuid, byte[] body) {
    BitWriter out = new BitWriter();
    out.write(8, PAYLOAD_TYPE);
    for (int left = uuid.length + body.length; left >= 0; left -= 255) {
      out.write(8, Math.min(255, left));
    }
    for (byte[] bytes : List.of(uuid, body)) {
      for (byte value : bytes) {
        out.write(8, value & 0xFF);
      }
    }
    return Nal.pack(0, Nal.SEI, out);
  }

  /** The body of the unit's first message, if it has this UUID. */
  public static Optional<byte[]> find(byte[] unit, byte[] uuid) {
    BitReader in = Nal.open(unit);
    if (in.read(8) != PAYLOAD_TYPE) {
      return Optional.empty();
    }
    int size = 0;
    for (int part = 255; part == 255 && size < unit.length; size += part) {
      part = in.read(8);
    }
    if (size < uuid.length || size > in.remaining() / 8) {
      return Optional.empty();
    }
    byte[] payload = new byte[size];
    for (int i = 0; i < size; i++) {
      payload[i] = (byte) in.read(8);
    }
    return Arrays.equals(payload, 0, uuid.length, uuid, 0, uuid.length)
        ? Optional.of(Arrays.copyOfRange(payload, uuid.length, size))
        : Optional.empty();
  }
}
