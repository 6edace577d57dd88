package io.mendcast.proto.pcap;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Puts fragmented IP packets together again (RFC 791, 3.2 and RFC 8200, 4.5). */
final class Fragments {
  private static final int MAX_OPEN = 256;
  private static final int MAX_BYTES = 65_535;

  /** The identification comes round again, so what has waited this long is of another packet. */
  private static final long PATIENCE_NANOS = 5_000_000_000L;

  /** What the fragments of one packet have in common. */
  record Key(InetAddress from, InetAddress to, int identification) {}

  private static final class Open {
    final long nanos;
    final BitSet filled = new BitSet();
    byte[] bytes = new byte[0];
    int length = -1;

    Open(long nanos) {
      this.nanos = nanos;
    }
  }

  private final Map<Key, Open> open = new LinkedHashMap<>();

  /** Returns the whole payload once this part completes it. */
  Optional<ByteBuffer> add(Key key, int offset, boolean more, ByteBuffer part, long nanos) {
    int end = offset + part.remaining();
    if (end > MAX_BYTES) {
      return Optional.empty();
    }
    Open packet =
        open.compute(
            key,
            (unused, known) ->
                known == null || nanos - known.nanos > PATIENCE_NANOS ? new Open(nanos) : known);
    packet.bytes = packet.bytes.length >= end ? packet.bytes : Arrays.copyOf(packet.bytes, end);
    part.get(packet.bytes, offset, end - offset);
    packet.filled.set(offset, end);
    packet.length = more ? packet.length : end;
    boolean whole = packet.length >= 0 && packet.filled.nextClearBit(0) >= packet.length;
    if (whole || open.size() > MAX_OPEN) {
      open.remove(whole ? key : open.keySet().iterator().next());
    }
    return whole ? Optional.of(ByteBuffer.wrap(packet.bytes, 0, packet.length)) : Optional.empty();
  }
}
