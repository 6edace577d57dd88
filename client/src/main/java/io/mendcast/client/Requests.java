package io.mendcast.client;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.StreamInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Tells a sender that listens how the link is doing, and asks it for packets and key pictures (RFC
 * 4585).
 */
final class Requests {
  private static final long REPORT_NANOS = 100_000_000;

  final Gaps gaps = new Gaps();
  final QueueDelay queue = new QueueDelay();

  private final ReceiverSettings settings;
  private final int mediaSsrc;
  private final boolean resends;
  private final Counters counters;
  private final long startNanos;
  private final long startBytes;
  private final long startFlips;
  private final long startRuined;
  private long reportNanos = Long.MAX_VALUE;
  private final PayloadFormat format;
  private OptionalInt firstTimestamp = OptionalInt.empty();
  private boolean awaitsKey;

  Requests(
      ReceiverSettings settings,
      StreamInfo info,
      PayloadFormat format,
      boolean joinedLate,
      Counters counters,
      long nowNanos) {
    this.settings = settings;
    this.counters = counters;
    mediaSsrc = info.getSsrc();
    resends = info.getTakesRequests();
    startNanos = nowNanos;
    startBytes = counters.wireBytes;
    startFlips = counters.flippedBits;
    startRuined = counters.packetsRuined;
    this.format = format;
    awaitsKey = joinedLate;
  }

  /**
   * A request may be lost, or be taken for one that an earlier key picture answered, so it stands
   * until one comes. The picture in which we joined may have begun before we listened.
   */
  void onPacket(RtpPacket packet) {
    if (firstTimestamp.isEmpty()) {
      firstTimestamp = OptionalInt.of(packet.timestamp());
    }
    awaitsKey &=
        packet.timestamp() == firstTimestamp.getAsInt()
            || !format.showsKeyPicture(packet.payload());
  }

  void onSenderHeard(long nowNanos) {
    reportNanos = Math.min(reportNanos, nowNanos + REPORT_NANOS);
  }

  long deadlineNanos() {
    return Math.min(reportNanos, resends ? gaps.nextRequestNanos() : Long.MAX_VALUE);
  }

  /** Call it at the deadline. */
  byte[] next(Reception reception, long nowNanos) {
    int ssrc = settings.ssrc();
    boolean reports = nowNanos >= reportNanos;
    List<RtcpPacket> packets = new ArrayList<>();
    packets.add(
        new RtcpPacket.ReceiverReport(
            ssrc, reports ? List.of(reception.sameBlock(nowNanos)) : List.of()));
    packets.add(Feedback.description(ssrc));
    List<Integer> wanted = gaps.request(nowNanos);
    awaitsKey |= gaps.takeBeyondRepair();
    if (resends && !wanted.isEmpty()) {
      packets.add(new RtcpPacket.Nack(ssrc, mediaSsrc, wanted));
    }
    if (resends && awaitsKey) {
      packets.add(new RtcpPacket.PictureLoss(ssrc, mediaSsrc));
    }
    if (reports) {
      packets.add(ControlMessages.wrap(ssrc, report(nowNanos)));
      reportNanos = Long.MAX_VALUE;
    }
    return Rtcp.write(packets);
  }

  /** A packet that flipped bits ruined leaves a gap too, but the link did not lose it. */
  private LinkReport report(long nowNanos) {
    LinkReport.Builder report = gaps.report();
    long ruined = counters.packetsRuined - startRuined;
    return report
        .setSsrc(mediaSsrc)
        .setLost(report.getLost() - ruined)
        .setBursts(report.getBursts() - ruined)
        .setMicros((nowNanos - startNanos) / 1000)
        .setBytes(counters.wireBytes - startBytes)
        .setFlippedBits(counters.flippedBits - startFlips)
        .setQueueMicros(queue.takeNanos() / 1000)
        .setLatencyMicros(settings.latencyNanos() / 1000)
        .build();
  }
}
