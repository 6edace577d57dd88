package io.mendcast.link.math;

import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** The low bytes of a CRC-32C, in the last bytes of the data that it covers. */
public final class Checksum {
  private Checksum() {}

  public static void seal(byte[] data, int checkBytes) {
    int crc = of(data, data.length - checkBytes);
    for (int i = 1; i <= checkBytes; i++, crc >>= 8) {
      data[data.length - i] = (byte) crc;
    }
  }

  public static boolean isSealed(byte[] data, int checkBytes) {
    int crc = of(data, data.length - checkBytes);
    return IntStream.rangeClosed(1, checkBytes)
        .allMatch(i -> data[data.length - i] == (byte) (crc >> 8 * (i - 1)));
  }

  private static int of(byte[] data, int length) {
    CRC32C crc = new CRC32C();
    crc.update(data, 0, length);
    return (int) crc.getValue();
  }
}
