package io.mendcast.server.protect;

import io.mendcast.codec.CodedPart;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.link.LinkSender;
import io.mendcast.link.planner.LinkConditions;
import io.mendcast.link.planner.LinkConfig;
import io.mendcast.link.planner.ProtectionPlan;
import io.mendcast.resilience.ForwardingEncoder;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.List;
import java.util.Optional;

/**
 * An encoder that follows a {@link LinkSender}. It is charged its share of every wire byte, so the
 * wire rate holds even if the share is wrong, and a large picture answers for its own protection.
 */
public final class LinkedEncoder extends ForwardingEncoder {
  private final LinkSender link;
  private final boolean fixedQp;
  private final boolean correctsBits;
  private double share = 1;
  private double uncharged;
  private long bitrate;

  public LinkedEncoder(
      VideoEncoder inner,
      VideoFormat format,
      Protection protection,
      int maxDatagramBytes,
      Optional<LinkQuality> expected,
      long nowNanos) {
    super(inner);
    fixedQp = protection.wireRate() == 0;
    correctsBits = protection.parts().contains(LinkScheme.ECC);
    double framesPerSecond = format.frameRate().perSecond();
    // At a fixed QP, a fifth of a bit for each sample is a fair guess.
    long rate =
        fixedQp
            ? Math.round(0.2 * format.width() * format.height() * framesPerSecond)
            : protection.wireRate();
    LinkConfig config =
        new LinkConfig(
            protection.parts().contains(LinkScheme.FEC),
            correctsBits,
            protection.resends(),
            protection.feedback(),
            rate,
            framesPerSecond,
            maxDatagramBytes,
            expected.map(LinkedEncoder::conditions));
    link = new LinkSender(config, protection.periodicKeys(), this::chargeOverhead, nowNanos);
  }

  public LinkSender link() {
    return link;
  }

  /** Call it before each picture. Returns false if the link has no room for it. */
  public boolean followLink(long nowNanos) {
    LinkSender.MediaBudget budget = link.nextFrame(nowNanos);
    share = budget.mediaShare();
    if (budget.mediaRate() != bitrate) {
      bitrate = budget.mediaRate();
      setBitrate(bitrate);
    }
    limitSlices(budget.sliceBytes());
    LinkConditions seen = budget.link();
    // Behind ECC, no flipped bit reaches the decoder.
    expect(new LinkQuality(seen.loss(), seen.burst(), correctsBits ? 0 : seen.bitErrorRate()));
    if (budget.needsKeyframe()) {
      requestKeyPicture();
    }
    limitPicture(
        budget.frameBytes() == Integer.MAX_VALUE
            ? 0
            : (int) Math.max(1, share * budget.frameBytes()));
    return budget.frameBytes() > 0;
  }

  @Override
  public List<CodedPart> encode(Picture source) {
    List<CodedPart> parts = super.encode(source);
    lossError().ifPresent(link::onFrameCoded);
    uncharged -= (1 - share) * parts.stream().mapToInt(CodedPart::sizeBytes).sum();
    return parts;
  }

  @Override
  public void chargeOverhead(int bytes) {
    uncharged += share * bytes;
    super.chargeOverhead((int) uncharged);
    uncharged -= (int) uncharged;
  }

  public ProtectionStats stats() {
    return viewOf(link.stats(), fixedQp);
  }

  /** With {@code unlimited}, no wire rate is aimed at. */
  public static ProtectionStats viewOf(LinkSender.Stats stats, boolean unlimited) {
    ProtectionPlan plan = stats.plan();
    return new ProtectionStats(
        ProtectionStats.Reason.valueOf(stats.basis().name()),
        quality(stats.link()),
        new Plan(plan.payloadBytes(), plan.fecRatio(), plan.eccFailures()),
        stats.retransmitting(),
        unlimited ? 0 : stats.wireRate(),
        stats.fecBytes(),
        stats.eccBytes(),
        stats.rtxBytes(),
        stats.rtxPackets(),
        stats.keyframesGranted());
  }

  public static LinkConditions conditions(LinkQuality link) {
    return new LinkConditions(link.loss(), link.burst(), link.bitErrorRate());
  }

  private static LinkQuality quality(LinkConditions link) {
    return new LinkQuality(link.loss(), link.burst(), link.bitErrorRate());
  }
}
