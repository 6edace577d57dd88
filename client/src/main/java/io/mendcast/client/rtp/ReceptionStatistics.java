package io.mendcast.client.rtp;

import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import org.jspecify.annotations.Nullable;

/** The reception statistics that RTCP reports for one source (RFC 3550, 6.4.1). */
public final class ReceptionStatistics {
  private final int ssrc;
  private final SequenceTracker sequencer;
  private double jitterTicks;
  private @Nullable Long previousTransit;
  private long expectedBefore;
  private long lostBefore;
  private int fractionLost;
  private int senderReportTime;
  private long senderReportNanos;

  public ReceptionStatistics(int ssrc, SequenceTracker sequencer) {
    this.ssrc = ssrc;
    this.sequencer = sequencer;
  }

  /** RFC 3550, A.8. */
  public void onPacket(long ticks, long arrivalNanos) {
    long transit = arrivalNanos - Ticks.toNanos(ticks);
    if (previousTransit != null) {
      jitterTicks += (Ticks.fromNanos(Math.abs(transit - previousTransit)) - jitterTicks) / 16;
    }
    previousTransit = transit;
  }

  public void onRtcp(byte[] datagram, long arrivalNanos) {
    for (RtcpPacket packet : Rtcp.parse(datagram)) {
      if (packet instanceof RtcpPacket.SenderReport report && report.ssrc() == ssrc) {
        senderReportTime = NtpTime.compact(report.ntpTime());
        senderReportNanos = arrivalNanos;
      }
    }
  }

  public double jitterSeconds() {
    return jitterTicks / Ticks.SECOND;
  }

  public long lost() {
    return sequencer.lost();
  }

  /** Reports on the interval since the previous call (RFC 3550, A.3). */
  public ReportBlock nextBlock(long nowNanos) {
    long expected = sequencer.expected() - expectedBefore;
    long lost = lost() - lostBefore;
    expectedBefore += expected;
    lostBefore += lost;
    fractionLost = expected <= 0 || lost <= 0 ? 0 : (int) Math.min(255, 256 * lost / expected);
    return sameBlock(nowNanos);
  }

  /** Repeats the last interval's loss, with fresh times for the round trip. */
  public ReportBlock sameBlock(long nowNanos) {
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
