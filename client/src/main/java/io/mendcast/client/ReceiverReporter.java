package io.mendcast.client;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.codec.Outcome;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.v1.QualityReport;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** Sends a receiver report and a quality report each second, for as long as the sender is heard. */
public final class ReceiverReporter {
  private static final long INTERVAL_NANOS = Ticks.SECOND_NANOS;

  private final int ssrc;
  private final Consumer<byte[]> toSender;
  private long deadlineNanos = Long.MAX_VALUE;

  ReceiverReporter(int ssrc, Consumer<byte[]> toSender) {
    this.ssrc = ssrc;
    this.toSender = toSender;
  }

  void onSenderHeard(long nowNanos) {
    deadlineNanos = Math.min(deadlineNanos, nowNanos + INTERVAL_NANOS);
  }

  long deadlineNanos() {
    return deadlineNanos;
  }

  void send(ReportBlock block, ReceiverStats stats) {
    deadlineNanos = Long.MAX_VALUE;
    toSender.accept(
        Rtcp.write(
            List.of(
                new RtcpPacket.ReceiverReport(ssrc, List.of(block)),
                new RtcpPacket.SourceDescription(ssrc, HexFormat.of().toHexDigits(ssrc)),
                ControlMessages.wrap(ssrc, quality(block.ssrc(), stats)))));
  }

  private QualityReport quality(int senderSsrc, ReceiverStats stats) {
    QualityReport.Builder report =
        QualityReport.newBuilder()
            .setSsrc(senderSsrc)
            .setFrames(stats.frames().shown())
            .setFramesFrozen(stats.frames().frozen())
            .setPacketsLate(stats.packets().late())
            .setPacketsSalvaged(stats.packets().salvaged())
            .setMacroblocksIntact(stats.macroblocks(Outcome.INTACT))
            .setMacroblocksRepaired(stats.macroblocks(Outcome.REPAIRED))
            .setMacroblocksRecovered(stats.macroblocks(Outcome.RECOVERED))
            .setMacroblocksConcealed(stats.macroblocks(Outcome.CONCEALED));
    Score recent = stats.recentScore();
    if (recent.frames() > 0) {
      report.setPsnrY((float) recent.psnrY()).setSsim((float) recent.ssim());
    }
    if (stats.estimate().frames() > 0) {
      report.setEstimatedPsnrY((float) stats.estimate().psnrY());
    }
    return report.build();
  }
}
