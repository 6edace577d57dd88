package io.mendcast.server.copy;

import io.mendcast.link.tunnel.DatagramPacker;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import java.util.function.Consumer;

/**
 * Carries datagrams of several flows over one protected stream, stamped with the time that they
 * came.
 */
public final class DatagramCopier extends Copier {
  /** How long a packet waits to be filled. */
  private static final long FILL_NANOS = 8_000_000;

  /**
   * A loss shows, and FEC travels, only with later packets. So empty ones follow when the input
   * pauses.
   */
  private static final int TRAILERS = 4;

  private static final long TRAILER_NANOS = 12_000_000;

  private final DatagramPacker packer = new DatagramPacker();
  private long dueNanos = Long.MAX_VALUE;
  private int trailersLeft;

  public DatagramCopier(CopySettings settings, Consumer<byte[]> out, long nowNanos) {
    super(new CopySender(settings, DatagramPacker.ENCODING, FrameRate.of(30), out, nowNanos));
  }

  public void add(int flow, byte[] datagram, long nowNanos) {
    sender.countInput(datagram.length + RtpPacket.IP_UDP_BYTES);
    dueNanos = packer.isEmpty() ? nowNanos + FILL_NANOS : dueNanos;
    trailersLeft = TRAILERS;
    packer.add(
        flow,
        datagram,
        sender.link().maxPayloadBytes(),
        payload -> {
          sender.send(payload, sender.ticksAt(nowNanos), false, nowNanos);
          dueNanos = nowNanos + FILL_NANOS;
        });
  }

  @Override
  void release(long nowNanos) {
    if (nowNanos >= dueNanos) {
      sender.send(packer.flush(), sender.ticksAt(nowNanos), false, nowNanos);
      dueNanos = trailersLeft-- > 0 ? nowNanos + TRAILER_NANOS : Long.MAX_VALUE;
    }
  }

  @Override
  long releaseNanos() {
    return dueNanos;
  }
}
