package io.mendcast.link.tunnel;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Undoes {@link DatagramPacker}. A datagram that lacks a part is dropped whole. */
public final class DatagramUnpacker {
  private static final int MAX_DATAGRAM_BYTES = 65_535;

  /** Takes a datagram of a flow. */
  public interface Listener {
    void onDatagram(int flow, byte[] datagram);
  }

  private final ByteArrayOutputStream datagram = new ByteArrayOutputStream();
  private boolean open;

  /** Takes payloads in order. */
  public void read(byte[] payload, boolean afterGap, Listener out) {
    open &= !afterGap;
    for (ByteBuffer in = ByteBuffer.wrap(payload);
        in.remaining() >= DatagramPacker.HEADER_BYTES; ) {
      int head = in.get() & 0xFF;
      int length = in.getChar();
      if (length > in.remaining()) {
        open = false;
        return;
      }
      if ((head & DatagramPacker.FIRST) != 0) {
        datagram.reset();
        open = true;
      }
      open &= datagram.size() + length <= MAX_DATAGRAM_BYTES;
      datagram.write(payload, in.position(), open ? length : 0);
      in.position(in.position() + length);
      if (open && (head & DatagramPacker.LAST) != 0) {
        out.onDatagram(head % DatagramPacker.MAX_FLOWS, datagram.toByteArray());
        open = false;
      }
    }
  }
}
