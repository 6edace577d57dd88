package io.mendcast.link.congestion;

import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.RtcpPacket;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;

/** Notes when each packet arrives, and writes that as congestion control feedback (RFC 8888). */
public final class ArrivalRecorder {
  private static final long INTERVAL_NANOS = 20_000_000;

  /** Reports get lost too, so each repeats this much of the past. */
  private static final long REPEATED_NANOS = 200_000_000;

  /** Reports go on through an outage, since they are how the sender learns of it. */
  private static final long LONGEST_OUTAGE_NANOS = 10_000_000_000L;

  private static final int MAX_REPORTED = 200;
  private static final long MISSING = Long.MIN_VALUE;

  /** The media, and its retransmissions. */
  private final Map<Integer, Log> streams = new LinkedHashMap<>();

  private long dueNanos = Long.MAX_VALUE;
  private long heardNanos;

  /** The packet is as it travelled, so a retransmission has its own SSRC and number. */
  public void onPacket(int ssrc, int sequence, long nowNanos) {
    streams.computeIfAbsent(ssrc, unused -> new Log(sequence)).add(sequence, nowNanos);
    heardNanos = nowNanos;
    dueNanos = Math.min(dueNanos, nowNanos + INTERVAL_NANOS);
  }

  public long dueNanos() {
    return dueNanos;
  }

  /** Call it when the stream has ended. */
  public void stop() {
    dueNanos = Long.MAX_VALUE;
    heardNanos = Long.MIN_VALUE;
  }

  public RtcpPacket.CongestionFeedback report(int receiverSsrc, long nowNanos) {
    dueNanos =
        nowNanos - LONGEST_OUTAGE_NANOS > heardNanos ? Long.MAX_VALUE : nowNanos + INTERVAL_NANOS;
    return new RtcpPacket.CongestionFeedback(
        receiverSsrc,
        streams.entrySet().stream()
            .map(stream -> stream.getValue().report(stream.getKey(), nowNanos))
            .toList(),
        NtpTime.compact(NtpTime.fromUnixNanos(nowNanos)));
  }

  private static final class Log {
    private final long[] arrivals = new long[256];
    private long highest;

    Log(int firstSequence) {
      Arrays.fill(arrivals, MISSING);
      highest = firstSequence;
    }

    void add(int lowBits, long nowNanos) {
      long sequence = highest + (short) (lowBits - highest);
      for (long gap = Math.max(highest + 1, sequence - arrivals.length); gap <= sequence; gap++) {
        arrivals[slot(gap)] = MISSING;
      }
      highest = Math.max(highest, sequence);
      if (highest - sequence < arrivals.length && arrivals[slot(sequence)] == MISSING) {
        arrivals[slot(sequence)] = nowNanos;
      }
    }

    /** Begins with the newest packet that is old enough to have been reported several times. */
    RtcpPacket.Arrivals report(int ssrc, long nowNanos) {
      long first = highest;
      for (long each = highest; each > highest - MAX_REPORTED; each--) {
        long arrival = arrivals[slot(each)];
        first = arrival == MISSING ? first : each;
        if (arrival != MISSING && nowNanos - arrival > REPEATED_NANOS) {
          break;
        }
      }
      return new RtcpPacket.Arrivals(
          ssrc,
          (int) (first & 0xFFFF),
          LongStream.rangeClosed(first, highest)
              .mapToObj(each -> offset(arrivals[slot(each)], nowNanos))
              .toList());
    }

    private static int offset(long arrivalNanos, long nowNanos) {
      return arrivalNanos == MISSING
          ? RtcpPacket.Arrivals.NOT_RECEIVED
          : (int)
              Math.max(
                  0,
                  Math.min(
                      RtcpPacket.Arrivals.OVER_RANGE,
                      Math.round(
                          (nowNanos - arrivalNanos) / 1e9 * RtcpPacket.Arrivals.UNITS_PER_SECOND)));
    }

    private int slot(long sequence) {
      return Math.floorMod(sequence, arrivals.length);
    }
  }
}
