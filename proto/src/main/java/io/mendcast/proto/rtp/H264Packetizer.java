package io.mendcast.proto.rtp;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Packs NAL units into payloads. Neighbouring headers share a STAP-A, so that they arrive together.
 * Slices never share a packet: their size was chosen to bound what one loss takes.
 */
final class H264Packetizer {
  private static final int LAST_SLICE_TYPE = 5;

  private final int maxPayloadBytes;
  private final List<byte[]> payloads = new ArrayList<>();
  private final List<byte[]> group = new ArrayList<>();

  private H264Packetizer(int maxPayloadBytes) {
    this.maxPayloadBytes = maxPayloadBytes;
  }

  static List<byte[]> packetize(List<byte[]> units, int maxPayloadBytes) {
    if (maxPayloadBytes < 3 || maxPayloadBytes > 0xFFFF) {
      throw new IllegalArgumentException("a payload must hold 3 to 65535 bytes");
    }
    H264Packetizer packetizer = new H264Packetizer(maxPayloadBytes);
    units.stream().filter(unit -> unit.length > 0).forEach(packetizer::add);
    packetizer.closeGroup();
    return packetizer.payloads;
  }

  private void add(byte[] unit) {
    boolean slice = H264Payload.type(unit) <= LAST_SLICE_TYPE;
    if (slice || groupBytes() + 2 + unit.length > maxPayloadBytes) {
      closeGroup();
    }
    if (unit.length > maxPayloadBytes) {
      fragment(unit);
    } else if (slice) {
      payloads.add(unit);
    } else {
      group.add(unit);
    }
  }

  private int groupBytes() {
    return 1 + group.stream().mapToInt(unit -> 2 + unit.length).sum();
  }

  private void closeGroup() {
    if (!group.isEmpty()) {
      payloads.add(group.size() == 1 ? group.get(0) : aggregate());
      group.clear();
    }
  }

  /** RFC 6184, 5.7.1. */
  private byte[] aggregate() {
    int nri = group.stream().mapToInt(unit -> unit[0] & H264Payload.NRI_MASK).max().orElse(0);
    ByteBuffer out = ByteBuffer.allocate(groupBytes()).put((byte) (nri | H264Payload.STAP_A));
    group.forEach(unit -> out.putShort((short) unit.length).put(unit));
    return out.array();
  }

  /**
   * RFC 6184, 5.8. All fragments but the last are full, so a size that suits the FEC symbols is
   * kept to.
   */
  private void fragment(byte[] unit) {
    int room = maxPayloadBytes - 2;

    for (int at = 1; at < unit.length; at += room) {
      int length = Math.min(room, unit.length - at);
      int start = at == 1 ? H264Payload.FU_START : 0;
      int end = at + length == unit.length ? H264Payload.FU_END : 0;
      payloads.add(
          ByteBuffer.allocate(2 + length)
              .put((byte) (unit[0] & ~H264Payload.TYPE_MASK | H264Payload.FU_A))
              .put((byte) (start | end | H264Payload.type(unit)))
              .put(unit, at, length)
              .array());
    }
  }
}
