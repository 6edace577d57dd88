package io.mendcast.link.congestion;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * How long pictures have lately waited at the sender. The receiver cannot tell that from the link's
 * queue.
 */
public final class SenderDelayEstimator {
  /** What a report tells of can be this old. */
  private static final long MEMORY_NANOS = 400_000_000;

  private record Wait(long atNanos, long nanos) {}

  private final Deque<Wait> waits = new ArrayDeque<>();
  private final Deque<Long> pictureTimes = new ArrayDeque<>();
  private @Nullable Integer timestamp;

  public void onPicture(long dueNanos) {
    pictureTimes.add(dueNanos);
  }

  /** A picture's first packet counts. */
  public void onPacket(RtpPacket packet, long nowNanos) {
    if ((timestamp == null || timestamp != packet.timestamp()) && !pictureTimes.isEmpty()) {
      waits.add(new Wait(nowNanos, nowNanos - pictureTimes.remove()));
    }
    timestamp = packet.timestamp();
    waits.removeIf(wait -> nowNanos - wait.atNanos > MEMORY_NANOS);
  }

  /** The longest. */
  public double seconds() {
    return waits.stream().mapToLong(Wait::nanos).max().orElse(0) / 1e9;
  }
}
