package io.mendcast.codec.h264;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The byte stream format of Annex B: NAL units, each behind a start code. */
public final class AnnexB {
  private static final byte[] START_CODE = {0, 0, 0, 1};

  /** More than a picture of the greatest size takes uncompressed; the rest of a unit is dropped. */
  private static final int MAX_UNIT_BYTES = 1 << 24;

  private final InputStream in;
  private final byte[] chunk = new byte[1 << 16];
  private int chunkLength;
  private int chunkPosition;
  private byte[] unit = new byte[1 << 12];
  private boolean started;
  private boolean ended;

  /** Reads units from {@code in}, which the caller closes. */
  public AnnexB(InputStream in) {
    this.in = in;
  }

  public static void write(OutputStream out, List<byte[]> units) throws IOException {
    for (byte[] unit : units) {
      out.write(START_CODE);
      out.write(unit);
    }
  }

  /** The next unit, or null at the end of the stream. */
  public byte @Nullable [] next() throws IOException {
    while (!ended) {
      boolean isUnit = started;
      int length = readToStartCode();
      started = true;
      if (isUnit && length > 0) {
        return Arrays.copyOf(unit, length);
      }
    }
    return null;
  }

  private int readToStartCode() throws IOException {
    int length = 0;
    int lengthWithoutZeros = 0;
    int zeros = 0;
    while (chunkPosition < chunkLength || refill()) {
      byte value = chunk[chunkPosition++];
      if (value == 1 && zeros >= 2) {
        break;
      }
      zeros = value == 0 ? zeros + 1 : 0;
      if (length == unit.length && length < MAX_UNIT_BYTES) {
        unit = Arrays.copyOf(unit, 2 * length);
      }
      if (length < unit.length) {
        unit[length++] = value;
        lengthWithoutZeros = value == 0 ? lengthWithoutZeros : length;
      }
    }
    return lengthWithoutZeros;
  }

  private boolean refill() throws IOException {
    chunkPosition = 0;
    chunkLength = in.read(chunk);
    ended = chunkLength <= 0;
    return !ended;
  }
}
