package io.mendcast.client;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;

/** Media time, in ticks of the RTP clock. */
final class Ticks {
  static final long SECOND = RtpPacket.CLOCK_RATE;
  static final long SECOND_NANOS = 1_000_000_000L;

  private Ticks() {}

  static long toNanos(long ticks) {
    return ticks * 100_000 / 9;
  }

  static long fromNanos(long nanos) {
    return nanos * 9 / 100_000;
  }

  static double period(FrameRate rate) {
    return SECOND / rate.perSecond();
  }
}
