package io.mendcast.app.metrics;

import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.QualityReport;
import io.mendcast.server.Feedback;
import io.mendcast.server.LiveSender;
import io.mendcast.server.copy.LiveCopier;
import io.mendcast.server.protect.ProtectionStats;
import io.mendcast.server.rtsp.RtspServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The {@code mendcast_sender_*} metrics. */
public final class SenderMetrics {
  private SenderMetrics() {}

  public static void bind(MeterRegistry registry, Tags tags, LiveSender sender) {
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
    meters.counter("key.frames", "Keyframes coded", s -> s.stats().coding().keyPictures());
    meters
        .tagged("protocol", "rtp")
        .counter("packets", "Packets sent", s -> s.stats().rtpPackets());
    meters
        .tagged("protocol", "rtcp")
        .counter("packets", "Packets sent", s -> s.stats().rtcpPackets());
    meters.counter("wire.bytes", "Bytes sent, with IP and UDP headers", s -> s.stats().wireBytes());
    meters.counter(
        "embedded.bytes",
        "Recovery data hidden in the stream",
        s -> s.stats().coding().embeddedBits() / 8.0);
    meters.gauge("qp", "Mean quantizer of the latest picture", s -> s.stats().coding().qp());
    meters.timer(
        "encode",
        "Time spent coding pictures",
        s -> s.stats().coding().pictures(),
        LiveSender::codingNanos);
    bindFeedback(meters, s -> s.stats().feedback());
    bindProtection(meters, s -> s.stats().protection());
  }

  public static void bind(MeterRegistry registry, LiveCopier copier) {
    Meters<LiveCopier> meters = new Meters<>(registry, "mendcast.sender.", Tags.empty(), copier);
    meters.counter("copied", "Pictures or datagrams taken from the input", c -> c.stats().inputs());
    meters.counter("copied.bytes", "Bytes taken from the input", c -> c.stats().inputBytes());
    meters.counter(
        "queue.overflows", "Inputs dropped because the sender fell behind", LiveCopier::overflows);
    meters.tagged("protocol", "rtp").counter("packets", "Packets sent", c -> c.stats().packets());
    meters.counter("wire.bytes", "Bytes sent, with IP and UDP headers", c -> c.stats().wireBytes());
    bindFeedback(meters, c -> c.stats().feedback());
    bindProtection(meters, c -> c.stats().protection());
  }

  public static void bind(MeterRegistry registry, RtspServer server) {
    Meters<RtspServer> meters = new Meters<>(registry, "mendcast.sender.", Tags.empty(), server);
    meters.gauge("viewers", "RTSP viewers that are playing", RtspServer::viewers);
    meters.counter(
        "viewer.packets.dropped",
        "Packets that RTSP viewers on TCP were too slow for",
        RtspServer::droppedPackets);
  }

  private static <T> void bindProtection(
      Meters<T> meters, Function<T, ProtectionStats> protection) {
    for (ProtectionStats.Reason reason : ProtectionStats.Reason.values()) {
      meters
          .tagged("reason", reason.name().toLowerCase(Locale.ROOT))
          .gauge(
              "plan",
              "1 for what the protection is chosen by",
              s -> protection.apply(s).reason() == reason ? 1 : 0);
    }
    meters.gauge(
        "plan.repair.ratio",
        "FEC bytes for each byte of video",
        s -> protection.apply(s).plan().repair());
    meters.gauge(
        "plan.slice.bytes",
        "The most video in a packet",
        s -> protection.apply(s).plan().sliceBytes());
    meters.gauge(
        "plan.parity.bytes", "ECC parity of a full packet", s -> protection.apply(s).parityBytes());
    meters.gauge(
        "plan.resending", "1 while RTX is in use", s -> protection.apply(s).resending() ? 1 : 0);
    meters.gauge(
        "plan.rate.bytes.per.second",
        "The wire rate aimed at",
        s -> protection.apply(s).wireRate() / 8.0);
    meters.gauge(
        "link.loss.ratio",
        "The random loss that the plan is for",
        s -> protection.apply(s).link().loss());
    meters.gauge(
        "link.burst.packets",
        "The mean run of losses that the plan is for",
        s -> protection.apply(s).link().burst());
    meters.gauge(
        "link.bit.error.ratio",
        "The bit error rate that the plan is for",
        s -> protection.apply(s).link().bitErrorRate());
    String spent = "Wire bytes spent on protection";
    meters
        .tagged("kind", "repair")
        .counter("protection.bytes", spent, s -> protection.apply(s).repairBytes());
    meters
        .tagged("kind", "guard")
        .counter("protection.bytes", spent, s -> protection.apply(s).guardBytes());
    meters
        .tagged("kind", "resend")
        .counter("protection.bytes", spent, s -> protection.apply(s).resentBytes());
    meters.counter(
        "key.requests", "Keyframes sent on request", s -> protection.apply(s).keysRequested());
  }

  private static <T> void bindFeedback(Meters<T> meters, Function<T, Feedback> feedback) {
    meters.counter("reports", "Receiver reports that arrived", s -> feedback.apply(s).reports());
    meters.gauge(
        "round.trip.seconds",
        "Round trip to the receiver",
        s -> feedback.apply(s).roundTrip().map(time -> time.toNanos() / 1e9).orElse(Double.NaN));
    meters.gauge(
        "reported.loss.ratio",
        "Share of packets lost between the last two reports",
        reception(feedback, ReportBlock::fractionLost, 256));
    meters.gauge(
        "reported.jitter.seconds",
        "Interarrival jitter at the receiver",
        reception(feedback, ReportBlock::jitterTicks, RtpPacket.CLOCK_RATE));
    meters.gauge(
        "reported.psnr.decibels",
        "Luma PSNR at the receiver",
        quality(feedback, QualityReport::hasPsnrY, QualityReport::getPsnrY));
    meters.gauge(
        "reported.estimated.psnr.decibels",
        "Luma PSNR that the receiver estimates from signatures",
        quality(feedback, QualityReport::hasEstimatedPsnrY, QualityReport::getEstimatedPsnrY));
    meters.gauge(
        "reported.ssim.ratio",
        "Luma SSIM at the receiver",
        quality(feedback, QualityReport::hasSsim, QualityReport::getSsim));
    meters.gauge(
        "reported.frozen.frames",
        "Frames frozen since the receiver started",
        quality(feedback, report -> true, QualityReport::getFramesFrozen));
  }

  private static <T> ToDoubleFunction<T> reception(
      Function<T, Feedback> feedback, ToDoubleFunction<ReportBlock> field, int units) {
    return sender ->
        feedback
            .apply(sender)
            .reception()
            .map(block -> field.applyAsDouble(block) / units)
            .orElse(Double.NaN);
  }

  private static <T> ToDoubleFunction<T> quality(
      Function<T, Feedback> feedback,
      Predicate<QualityReport> known,
      ToDoubleFunction<QualityReport> field) {
    return sender ->
        feedback.apply(sender).quality().filter(known).map(field::applyAsDouble).orElse(Double.NaN);
  }
}
