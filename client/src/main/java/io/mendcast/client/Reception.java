package io.mendcast.client;

import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import org.jspecify.annotations.Nullable;

/** The reception statistics that RTCP reports for one source (RFC 3550, 6.4.1). */
final class Reception {
  private final int ssrc;
  private final Sequencer sequencer;
  private double jitterTicks;
  private @Nullable Long previousTransit;
  private long expectedBefore;
  private long lostBefore;
  private int fractionLost;
  private int senderReportTime;
  private long senderReportNanos;

  Reception(int ssrc, Sequencer sequencer) {
    this.ssrc = ssrc;
    this.sequencer = sequencer;
  }

  /** RFC 3550, A.8. */
  void onPacket(long ticks, long arrivalNanos) {
    long transit = arrivalNanos - Ticks.toNanos(ticks);
    if (previousTransit != null) {
      jitterTicks += (Ticks.fromNanos(Math.abs(transit - previousTransit)) - jitterTicks) / 16;
    }
    previousTransit = transit;
  }

  void onRtcp(Arrival arrival) {
    for (RtcpPacket packet : Rtcp.parse(arrival.datagram())) {
      if (packet instanceof RtcpPacket.SenderReport report && report.ssrc() == ssrc) {
        senderReportTime = NtpTime.compact(report.ntpTime());
        senderReportNanos = arrival.nanos();
      }
    }
  }

  double jitterSeconds() {
    return jitterTicks / Ticks.SECOND;
  }

  long lost() {
    return sequencer.lost();
  }

  /** Reports on the interval since the previous call (RFC 3550, A.3). */
  ReportBlock nextBlock(long nowNanos) {
    long expected = sequencer.expected() - expectedBefore;
    long lost = lost() - lostBefore;
    expectedBefore += expected;
    lostBefore += lost;
    fractionLost = expected <= 0 || lost <= 0 ? 0 : (int) Math.min(255, 256 * lost / expected);
    return sameBlock(nowNanos);
  }

  /** Repeats the last interval's loss, with fresh times for the round trip. */
  ReportBlock sameBlock(long nowNanos) {
    return new ReportBlock(
        ssrc,
        fractionLost,
        (int) Math.min(Integer.MAX_VALUE, lostBefore),
        (int) sequencer.highest(),
        (int) jitterTicks,
        senderReportTime,
        senderReportTime == 0 ? 0 : NtpTime.compactFromNanos(nowNanos - senderReportNanos));
  }
}
