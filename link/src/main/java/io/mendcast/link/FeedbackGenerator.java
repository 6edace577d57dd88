package io.mendcast.link;

import io.mendcast.link.congestion.ArrivalRecorder;
import io.mendcast.link.congestion.QueueDelayEstimator;
import io.mendcast.link.ecc.EccDecoder;
import io.mendcast.link.rtx.KeyframeRequester;
import io.mendcast.link.rtx.NackGenerator;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.StreamInfo;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Tells a sender that listens how the link is doing, and sends it NACKs and PLIs (RFC 4585). */
public final class FeedbackGenerator {
  private static final long REPORT_NANOS = 100_000_000;

  private final NackGenerator nacks = new NackGenerator();
  private final QueueDelayEstimator queueDelay = new QueueDelayEstimator();
  private final ArrivalRecorder arrivals = new ArrivalRecorder();
  private final KeyframeRequester keyframes;
  private final int ssrc;
  private final StreamInfo stream;
  private final Supplier<LinkReport> receiverState;
  private final long latencyNanos;
  private final EccDecoder ecc;
  private final EccDecoder.Stats eccAtStart;
  private final long startNanos;
  private boolean hasPackets;
  private long wireBytes;
  private long reportNanos = Long.MAX_VALUE;

  /**
   * Starts to watch a stream.
   *
   * @param ssrc the receiver's own
   * @param receiverState what each report says of the receiver itself
   * @param latencyNanos how long packets may take beyond the link's delay
   */
  public FeedbackGenerator(
      int ssrc,
      Supplier<LinkReport> receiverState,
      StreamInfo stream,
      boolean joinedLate,
      long latencyNanos,
      Predicate<byte[]> isKeyframePayload,
      EccDecoder ecc,
      long nowNanos) {
    this.ssrc = ssrc;
    this.receiverState = receiverState;
    this.stream = stream;
    this.latencyNanos = latencyNanos;
    this.ecc = ecc;
    eccAtStart = ecc.stats();
    startNanos = nowNanos;
    keyframes = new KeyframeRequester(isKeyframePayload);
    if (stream.getCopied()) {
      nacks.hurry();
    }
    if (joinedLate) {
      keyframes.request();
    } else {
      nacks.expectFrom(stream.getFirstSequence());
    }
  }

  void onPacket(LinkReceiver.Received received, long sequence, long mediaNanos, long nowNanos) {
    hasPackets = true;
    if (received.path() == LinkReceiver.Path.DIRECT) {
      nacks.arrived(sequence, nowNanos);
      queueDelay.observe(mediaNanos, nowNanos);
      if (keyframes.onPacket(received.packet())) {
        nacks.forgiveBefore(sequence);
      }
    } else {
      nacks.cancel(sequence);
    }
  }

  /** Notes a packet as it travelled. */
  void onArrival(RtpPacket packet, long nowNanos) {
    if (stream.getTakesArrivals()) {
      arrivals.onPacket(packet.ssrc(), packet.sequence(), nowNanos);
    }
  }

  void onStreamEnded() {
    arrivals.stop();
  }

  void onDatagram(int bytes, long nowNanos) {
    wireBytes += bytes + RtpPacket.IP_UDP_BYTES;
    // A sender that has sent no frame yet is waiting to hear who is there.
    boolean greeted = stream.getFrames() == 0 && !stream.getCopied() && !hasPackets;
    reportNanos = Math.min(reportNanos, nowNanos + (greeted ? 0 : REPORT_NANOS));
  }

  long deadlineNanos() {
    return Math.min(
        Math.min(reportNanos, arrivals.dueNanos()),
        stream.getTakesRequests() ? nacks.nextRequestNanos() : Long.MAX_VALUE);
  }

  /** Call it at the deadline. */
  byte[] next(LongFunction<ReportBlock> blockAt, long nowNanos) {
    boolean reports = nowNanos >= reportNanos;
    List<RtcpPacket> packets = new ArrayList<>();
    packets.add(
        new RtcpPacket.ReceiverReport(
            ssrc, reports ? List.of(blockAt.apply(nowNanos)) : List.of()));
    packets.add(new RtcpPacket.SourceDescription(ssrc, HexFormat.of().toHexDigits(ssrc)));
    if (nowNanos >= arrivals.dueNanos()) {
      packets.addAll(ControlMessages.withChecksum(arrivals.report(ssrc, nowNanos)));
    }
    List<Integer> wanted = nacks.request(nowNanos);
    if (nacks.takeGivenUp()) {
      keyframes.request();
    }
    if (stream.getTakesRequests() && !wanted.isEmpty()) {
      packets.add(new RtcpPacket.Nack(ssrc, stream.getSsrc(), wanted));
    }
    if (stream.getTakesRequests() && keyframes.isWaiting()) {
      packets.add(new RtcpPacket.PictureLoss(ssrc, stream.getSsrc()));
    }
    if (reports) {
      packets.add(ControlMessages.wrap(ssrc, report(nowNanos)));
      reportNanos = Long.MAX_VALUE;
    }
    return Rtcp.write(packets);
  }

  /** An uncorrectable packet leaves a gap too, but the link did not lose it. */
  private LinkReport report(long nowNanos) {
    LinkReport.Builder report = nacks.report();
    EccDecoder.Stats now = ecc.stats();
    long uncorrectable = now.uncorrectable() - eccAtStart.uncorrectable();
    return report
        .mergeFrom(receiverState.get())
        .setSsrc(stream.getSsrc())
        .setLost(report.getLost() - uncorrectable)
        .setBursts(report.getBursts() - uncorrectable)
        .setMicros((nowNanos - startNanos) / 1000)
        .setBytes(wireBytes + now.uncorrectableBytes() - eccAtStart.uncorrectableBytes())
        .setFlippedBits(now.flippedBits() - eccAtStart.flippedBits())
        .setQueueMicros(queueDelay.takeNanos() / 1000)
        .setLatencyMicros(latencyNanos / 1000)
        .build();
  }

  /** For a viewer further on who has just joined, or a decoder that has left pictures out. */
  public void requestKeyframe() {
    keyframes.request();
  }
}
