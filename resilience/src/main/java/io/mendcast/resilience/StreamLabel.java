package io.mendcast.resilience;

import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.h264.UserData;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * What a receiver must know of a stream, as an SEI message of unregistered user data (H.264 D.1.7),
 * which other decoders pass over. docs/reference/schemes.md gives the layout.
 *
 * @param parameterSetsCrc vouches for the SPS and PPS, and with them the size and the frame rate
 */
record StreamLabel(String scheme, int parameterSetsCrc) {
  private static final int VERSION = 1;

  private static final byte[] UUID = HexFormat.of().parseHex("6d656e6463617374b1c74e0a9d3f52e8");
  private static final int FIXED_BYTES = UUID.length + 1 + 2 * Integer.BYTES;

  /** Bits in which a damaged UUID may differ and still be recognized. */
  private static final int UUID_TOLERANCE = 16;

  static StreamLabel of(SchemeSpec spec, List<byte[]> parameterSets) {
    return new StreamLabel(spec.toString(), crc(parameterSets));
  }

  boolean vouchesFor(List<byte[]> parameterSets) {
    return crc(parameterSets) == parameterSetsCrc;
  }

  byte[] toUnit() {
    byte[] text = scheme.getBytes(StandardCharsets.US_ASCII);
    ByteBuffer payload =
        ByteBuffer.allocate(FIXED_BYTES + text.length)
            .put(UUID)
            .put((byte) VERSION)
            .putInt(parameterSetsCrc)
            .put(text);
    payload.putInt(crc(List.of(Arrays.copyOf(payload.array(), payload.position()))));
    return UserData.toUnit(
        UUID, Arrays.copyOfRange(payload.array(), UUID.length, payload.capacity()));
  }

  /** Whether {@code unit} is a label, be it damaged. */
  static boolean resembles(byte[] unit) {
    int differing = 0;
    for (int i = 0; i < UUID.length && unit.length > 3 + FIXED_BYTES; i++) {
      differing += Integer.bitCount((unit[3 + i] ^ UUID[i]) & 0xFF);
    }
    return unit.length > 3 + FIXED_BYTES && differing <= UUID_TOLERANCE;
  }

  /** Reads a unit that {@link #resembles} a label, unless it is damaged. */
  static Optional<StreamLabel> read(byte[] unit) {
    BitReader in = Nal.open(unit);
    in.skip(8);
    ByteBuffer payload = ByteBuffer.allocate(Math.max(FIXED_BYTES, in.read(8)));
    while (payload.hasRemaining()) {
      payload.put((byte) in.read(8));
    }
    int end = payload.capacity() - Integer.BYTES;
    if (payload.getInt(end) != crc(List.of(Arrays.copyOf(payload.array(), end)))) {
      return Optional.empty();
    }
    if (payload.get(UUID.length) != VERSION) {
      throw new UnsupportedStreamException(
          "the stream was made by a later release of Mendcast; upgrade to decode it");
    }
    int textStart = FIXED_BYTES - Integer.BYTES;
    return Optional.of(
        new StreamLabel(
            new String(payload.array(), textStart, end - textStart, StandardCharsets.US_ASCII),
            payload.getInt(UUID.length + 1)));
  }

  private static int crc(List<byte[]> parts) {
    CRC32 crc = new CRC32();
    parts.forEach(crc::update);
    return (int) crc.getValue();
  }
}
