package io.mendcast.resilience.echo;

import io.mendcast.codec.h264.decode.SliceParser;
import io.mendcast.codec.h264.slice.SliceWriter;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A slice, or a reduced one that is itself a legal slice. It follows from the slice alone, so a
 * receiver can make those of the slices that arrived, and needs repair symbols only for the rest.
 *
 * @param picture the picture's number, of which the low 6 bits travel
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Description(int picture, byte[] unit) {
  /** Changes the model that {@code unit} was parsed into. */
  static Description of(byte[] unit, SliceParser.Parsed parsed, Detail detail, int picture) {
    if (detail == Detail.ALL) {
      return new Description(picture, unit);
    }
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
    return ByteBuffer.allocate(1 + unit.length).put((byte) (picture & 63)).put(unit).array();
  }

  static Description read(byte[] bytes) {
    return new Description(bytes[0], Arrays.copyOfRange(bytes, 1, bytes.length));
  }
}
