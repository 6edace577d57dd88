package io.mendcast.lab.virtual;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proxy.Direction;

/**
 * A download that fills any queue: TCP Reno's window, which grows until a packet is lost and then
 * halves.
 */
public final class BulkFlow implements Flow {
  private static final int PACKET_BYTES = 1500;
  private static final long TIMEOUT_NANOS = 1_000_000_000;

  private final VirtualLink link;
  private final long endNanos;
  private double window = 4;
  private double threshold = Double.POSITIVE_INFINITY;
  private long sent;
  private long acknowledged;
  private long recoveredAt;
  private long heardNanos;
  private long deliveredBytes;
  private boolean done;

  public BulkFlow(VirtualLink link, long endNanos) {
    this.link = link;
    this.endNanos = endNanos;
  }

  /** With IP and transport headers. */
  public long deliveredBytes() {
    return deliveredBytes;
  }

  @Override
  public long nextEventNanos() {
    return done
        ? Long.MAX_VALUE
        : sent - acknowledged + 1 <= window ? 0 : Math.min(endNanos, heardNanos + TIMEOUT_NANOS);
  }

  @Override
  public void advanceSender(long nowNanos) {
    done = nowNanos >= endNanos;
    if (nowNanos - heardNanos >= TIMEOUT_NANOS) {
      heardNanos = nowNanos;
      acknowledged = sent;
      threshold = Math.max(2, window / 2);
      window = 1;
    }
    while (!done && sent - acknowledged + 1 <= window) {
      long number = sent++;
      link.offer(
          Direction.FORWARD,
          new byte[PACKET_BYTES - RtpPacket.IP_UDP_BYTES],
          packet -> {
            deliveredBytes += PACKET_BYTES;
            link.offer(Direction.BACKWARD, new byte[RtpPacket.HEADER_BYTES], ack -> onAck(number));
          });
    }
  }

  private void onAck(long number) {
    heardNanos = link.nowNanos();
    if (number > acknowledged && number >= recoveredAt) {
      window = Math.max(2, window / 2);
      threshold = window;
      recoveredAt = sent;
    } else if (number >= recoveredAt) {
      window += window < threshold ? 1 : 1 / window;
    }
    acknowledged = Math.max(acknowledged, number + 1);
  }

  @Override
  public void advanceReceiver(long nowNanos) {}

  @Override
  public boolean isDone() {
    return done;
  }
}
