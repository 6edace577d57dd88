package io.mendcast.proxy;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.OptionalLong;

/** A link that carries bytes only in a trace's slots, behind a tail-drop queue. */
final class TracedBottleneck {
  private final RateTrace trace;
  private final long startNanos;

  /** How much of the trace's capacity has been used, or has passed unused. */
  private long spentBytes;

  TracedBottleneck(RateTrace trace, long startNanos) {
    this.trace = trace;
    this.startNanos = startNanos;
  }

  /** When the datagram's last byte has crossed, or empty if it would wait too long. */
  OptionalLong cross(int bytes, long nowNanos, ChannelSettings settings) {
    long elapsedNanos = nowNanos - startNanos;
    long firstByte = Math.max(spentBytes, trace.firstSlotFrom(elapsedNanos) * RateTrace.SLOT_BYTES);
    if (nanosOfByte(firstByte) - elapsedNanos > settings.queue().toNanos()) {
      return OptionalLong.empty();
    }
    spentBytes = firstByte + bytes + RtpPacket.IP_UDP_BYTES;
    return OptionalLong.of(startNanos + nanosOfByte(spentBytes - 1));
  }

  private long nanosOfByte(long index) {
    return trace.nanosOf(index / RateTrace.SLOT_BYTES);
  }
}
