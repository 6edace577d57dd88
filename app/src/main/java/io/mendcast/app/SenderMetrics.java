package io.mendcast.app;

import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.QualityReport;
import io.mendcast.server.LiveSender;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The {@code mendcast_sender_*} metrics. */
final class SenderMetrics {
  private SenderMetrics() {}

  static void bind(MeterRegistry registry, Tags tags, LiveSender sender) {
    Meters<LiveSender> meters = new Meters<>(registry, "mendcast.sender.", tags, sender);
    meters.counter("frames", "Source frames, the dropped ones included", s -> s.stats().frames());
    meters.counter(
        "frames.dropped",
        "Frames dropped because coding fell behind",
        s -> s.stats().droppedFrames());
    meters.counter(
        "frames.reduced",
        "Frames coded below the chosen preset",
        s -> s.stats().effort().reducedFrames());
    meters.gauge(
        "effort.steps.down", "Presets below the chosen one", s -> s.stats().effort().stepsDown());
    meters.counter("key.frames", "Key pictures coded", s -> s.stats().coding().keyPictures());
    meters
        .tagged("protocol", "rtp")
        .counter("packets", "Packets sent", s -> s.stats().rtpPackets());
    meters
        .tagged("protocol", "rtcp")
        .counter("packets", "Packets sent", s -> s.stats().rtcpPackets());
    meters.counter("wire.bytes", "Bytes sent, with IP and UDP headers", s -> s.stats().wireBytes());
    meters.counter(
        "embedded.bits",
        "Recovery data hidden in the stream",
        s -> s.stats().coding().embeddedBits());
    meters.gauge("qp", "Mean quantizer of the latest picture", s -> s.stats().coding().qp());
    meters.timer(
        "encode",
        "Time spent coding pictures",
        s -> s.stats().coding().pictures(),
        LiveSender::codingNanos);
    bindFeedback(meters);
  }

  private static void bindFeedback(Meters<LiveSender> meters) {
    meters.counter("reports", "Receiver reports that arrived", s -> s.stats().feedback().reports());
    meters.gauge(
        "round.trip.seconds",
        "Round trip to the receiver",
        s -> s.stats().feedback().roundTrip().map(time -> time.toNanos() / 1e9).orElse(Double.NaN));
    meters.gauge(
        "reported.loss.ratio",
        "Share of packets lost between the last two reports",
        reception(ReportBlock::fractionLost, 256));
    meters.gauge(
        "reported.jitter.seconds",
        "Interarrival jitter at the receiver",
        reception(ReportBlock::jitterTicks, RtpPacket.CLOCK_RATE));
    meters.gauge(
        "reported.psnr.decibels",
        "Luma PSNR at the receiver",
        quality(QualityReport::hasPsnrY, QualityReport::getPsnrY));
    meters.gauge(
        "reported.ssim.ratio",
        "Luma SSIM at the receiver",
        quality(QualityReport::hasSsim, QualityReport::getSsim));
    meters.gauge(
        "reported.frozen.frames",
        "Frames frozen since the receiver started",
        quality(report -> true, QualityReport::getFramesFrozen));
  }

  private static ToDoubleFunction<LiveSender> reception(
      ToDoubleFunction<ReportBlock> field, int units) {
    return sender ->
        sender
            .stats()
            .feedback()
            .reception()
            .map(block -> field.applyAsDouble(block) / units)
            .orElse(Double.NaN);
  }

  private static ToDoubleFunction<LiveSender> quality(
      Predicate<QualityReport> known, ToDoubleFunction<QualityReport> field) {
    return sender ->
        sender
            .stats()
            .feedback()
            .quality()
            .filter(known)
            .map(field::applyAsDouble)
            .orElse(Double.NaN);
  }
}
