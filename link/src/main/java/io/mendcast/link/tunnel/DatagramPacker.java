package io.mendcast.link.tunnel;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;

/**
 * Fills payloads with datagrams, splitting and joining them. docs/reference/protocol.md gives the
 * layout.
 */
public final class DatagramPacker {
  /** The name of the payload format, with its version. */
  public static final String ENCODING = "X-MENDCAST-DATAGRAMS-1";

  public static final int MAX_FLOWS = 64;

  static final int FIRST = 0x80;
  static final int LAST = 0x40;
  static final int HEADER_BYTES = 3;

  private final ByteArrayOutputStream payload = new ByteArrayOutputStream();

  /** Gives {@code out} each payload that this fills. The rest waits for {@link #flush}. */
  public void add(int flow, byte[] datagram, int maxPayloadBytes, Consumer<byte[]> out) {
    int from = 0;
    do {
      if (payload.size() + HEADER_BYTES >= maxPayloadBytes) {
        out.accept(flush());
      }
      int length =
          Math.min(datagram.length - from, maxPayloadBytes - payload.size() - HEADER_BYTES);
      payload.write(flow | (from == 0 ? FIRST : 0) | (from + length == datagram.length ? LAST : 0));
      payload.write(length >> 8);
      payload.write(length);
      payload.write(datagram, from, length);
      from += length;
    } while (from < datagram.length);
  }

  public boolean isEmpty() {
    return payload.size() == 0;
  }

  public byte[] flush() {
    byte[] bytes = payload.toByteArray();
    payload.reset();
    return bytes;
  }
}
