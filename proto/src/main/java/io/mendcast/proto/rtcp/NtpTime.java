package io.mendcast.proto.rtcp;

/** The 32.32 fixed-point seconds since 1900 that RTCP counts in (RFC 3550, 4). */
public final class NtpTime {
  private static final long SECONDS_1900_TO_1970 = 2_208_988_800L;
  private static final long NANOS_PER_SECOND = 1_000_000_000L;

  private NtpTime() {}

  public static long fromUnixNanos(long nanos) {
    long seconds = Math.floorDiv(nanos, NANOS_PER_SECOND) + SECONDS_1900_TO_1970;
    return seconds << 32 | (Math.floorMod(nanos, NANOS_PER_SECOND) << 32) / NANOS_PER_SECOND;
  }

  /** The middle 32 bits, in 65536ths of a second. */
  public static int compact(long ntpTime) {
    return (int) (ntpTime >>> 16);
  }

  public static int compactFromNanos(long durationNanos) {
    return (int) Math.round(durationNanos * 65536.0 / NANOS_PER_SECOND);
  }

  public static long compactToNanos(int duration) {
    return duration * NANOS_PER_SECOND / 65536;
  }
}
