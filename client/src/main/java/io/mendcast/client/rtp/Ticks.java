package io.mendcast.client.rtp;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;

/** Media time, in ticks of the RTP clock. */
public final class Ticks {
  public static final long SECOND = RtpPacket.CLOCK_RATE;
  public static final long SECOND_NANOS = 1_000_000_000L;

  private Ticks() {}

  public static long toNanos(long ticks) {
    return ticks * 100_000 / 9;
  }

  public static long fromNanos(long nanos) {
    return nanos * 9 / 100_000;
  }

  public static double period(FrameRate rate) {
    return SECOND / rate.perSecond();
  }
}
