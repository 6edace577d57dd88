package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.cavlc.SliceWriter;
import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.proto.repair.Checksum;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * A reduced slice, which is itself a legal slice. It follows from the slice alone, so a receiver
 * can make those of the slices that arrived, and needs repair symbols only for the rest.
 *
 * @param picture the picture's number, of which the low 6 bits travel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Description(int picture, byte[] unit) {
  static final int LENGTH_BYTES = 2;
  static final int MAX_UNIT_BYTES = 16_000;

  private static final int CHECK_BYTES = 3;

  /** Changes the parsed model. */
  static Description of(SliceParser.Parsed parsed, Detail detail, int picture) {
    detail.reduce(parsed.mbs(), parsed.slice());
    return new Description(picture, SliceWriter.write(parsed.mbs(), parsed.slice()));
  }

  /**
   * Symbols grow with the picture, so that their number, and the work of solving for them, does
   * not.
   */
  static int symbolBytes(int mbs) {
    return Math.max(6, Math.min(128, (int) (0.8 * Math.sqrt(mbs)) + mbs / 300));
  }

  byte[] toBytes() {
    int length = LENGTH_BYTES + 1 + unit.length + CHECK_BYTES;
    byte[] bytes =
        ByteBuffer.allocate(length)
            .putShort((short) length)
            .put((byte) (picture & 63))
            .put(unit)
            .array();
    Checksum.seal(bytes, CHECK_BYTES);
    return bytes;
  }

  static Optional<Description> read(byte[] bytes) {
    boolean sound =
        bytes.length > LENGTH_BYTES + 1 + CHECK_BYTES && Checksum.isSealed(bytes, CHECK_BYTES);
    return sound
        ? Optional.of(
            new Description(
                bytes[LENGTH_BYTES] & 0xFF,
                Arrays.copyOfRange(bytes, LENGTH_BYTES + 1, bytes.length - CHECK_BYTES)))
        : Optional.empty();
  }
}
