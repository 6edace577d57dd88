package io.mendcast.proxy;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.OptionalLong;

/** A link of limited rate behind a tail-drop queue. */
final class Bottleneck {

  private long freeAtNanos = Long.MIN_VALUE;

  /** When the datagram's last bit has crossed, or empty if the queue is full. */
  OptionalLong cross(int bytes, long nowNanos, ChannelSettings settings) {
    if (settings.rate() == 0) {
      return OptionalLong.of(nowNanos);
    }
    long startNanos = Math.max(nowNanos, freeAtNanos);
    if (startNanos - nowNanos > settings.queue().toNanos()) {
      return OptionalLong.empty();
    }
    freeAtNanos = startNanos + Math.round((bytes + RtpPacket.IP_UDP_BYTES) * 8e9 / settings.rate());
    return OptionalLong.of(freeAtNanos);
  }
}
