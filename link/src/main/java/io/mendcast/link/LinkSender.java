package io.mendcast.link;

import io.mendcast.link.congestion.CongestionController;
import io.mendcast.link.congestion.SenderDelayEstimator;
import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.link.fec.FecEncoder;
import io.mendcast.link.fec.FecExtension;
import io.mendcast.link.planner.LinkConditions;
import io.mendcast.link.planner.LinkConfig;
import io.mendcast.link.planner.ProtectionController;
import io.mendcast.link.planner.ProtectionPlan;
import io.mendcast.link.rtx.KeyframeSchedule;
import io.mendcast.link.rtx.RetransmissionQueue;
import io.mendcast.link.rtx.RtxHistory;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.LinkReport;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The sending half of the link: adds FEC and ECC to RTP packets, answers NACKs and PLIs, and tells
 * the media's source what it may send. Not thread-safe; does no I/O and reads no clock.
 */
public final class LinkSender {
  /**
   * What the next frame should keep to.
   *
   * @param wireRate in bits a second, for media and protection together
   * @param mediaShare the part of it that is left for media
   * @param sliceBytes the most in a slice
   * @param frameBytes the most wire bytes in the frame; with 0 it is skipped
   * @param link the faults that the plan is made for
   */
  public record MediaBudget(
      long wireRate,
      double mediaShare,
      int sliceBytes,
      int frameBytes,
      boolean needsKeyframe,
      LinkConditions link) {
    public long mediaRate() {
      return Math.round(wireRate * mediaShare);
    }
  }

  /** The present plan, and what protection has taken so far. RTX bytes include IP and UDP. */
  public record Stats(
      ProtectionController.Basis basis,
      LinkConditions link,
      ProtectionPlan plan,
      boolean retransmitting,
      long wireRate,
      long fecBytes,
      long eccBytes,
      long rtxBytes,
      long rtxPackets,
      long keyframesGranted) {}

  /** Below this loss, a packet that is overdue is more likely held up. */
  private static final double LEAST_TAIL_LOSS = 0.005;

  private static final int PACKETS_IN_SLICE = 8;
  private static final int FRAGMENT_HEADER_BYTES = 2;

  /**
   * What an outage longer than this has swallowed costs more to retransmit than a keyframe does.
   */
  private static final double OUTAGE_SECONDS = 0.4;

  private final LinkConfig config;
  private final IntConsumer onOverhead;
  private final ProtectionController controller;
  private final CongestionController congestion;
  private CongestionController.@Nullable Allowance allowance;
  private boolean busy;
  private FecEncoder fec;
  private final CopiedMedia copy = new CopiedMedia();
  private final RtxHistory history = new RtxHistory();
  private final SenderDelayEstimator senderDelay = new SenderDelayEstimator();
  private final KeyframeSchedule keyframes;
  private final RetransmissionQueue retransmissions;
  private boolean retransmitting;
  private long backlogNanos;
  private long fecBytes;
  private long eccBytes;

  /**
   * Starts with a plan for the expected link.
   *
   * @param periodicKeyframes whether the media has keyframes of its own accord
   * @param onOverhead hears of the wire bytes that this adds to the stream
   */
  public LinkSender(
      LinkConfig config, boolean periodicKeyframes, IntConsumer onOverhead, long nowNanos) {
    this.config = config;
    this.onOverhead = onOverhead;
    retransmissions = new RetransmissionQueue(onOverhead);
    controller = new ProtectionController(config, nowNanos);
    congestion = new CongestionController(config.maxBitrate(), config.framesPerSecond());
    fec = new FecEncoder(config.maxBitrate());
    keyframes = new KeyframeSchedule(periodicKeyframes, nowNanos);
  }

  /** Call it before each frame. */
  public MediaBudget nextFrame(long nowNanos) {
    allowance =
        congestion.isActive(nowNanos)
            ? congestion.nextFrame(controller.latencySeconds(), nowNanos)
            : null;
    int frameBytes = allowance == null ? Integer.MAX_VALUE : allowance.frameBytes();
    if (allowance != null) {
      controller.bandwidth().adopt(allowance.rate(), congestion.isQueueing());
    }
    if (frameBytes > 0) {
      senderDelay.onPicture(nowNanos);
    }
    controller.review(nowNanos);
    boolean heard = controller.hearsReceiver(nowNanos);
    retransmitting = config.rtx() && heard;
    return new MediaBudget(
        controller.bandwidth().rate(),
        controller.mediaShare(),
        sliceBytes(audience(heard, nowNanos)),
        frameBytes,
        !congestion.isQueueing() && keyframes.isDue(audience(heard, nowNanos), nowNanos),
        controller.link());
  }

  /**
   * Where lost packets come back, a slice spans several, which saves its headers and restarts. A
   * standard player would lose all of it with any one packet.
   */
  private int sliceBytes(KeyframeSchedule.Audience audience) {
    boolean recovers =
        audience != KeyframeSchedule.Audience.UNKNOWN
            && (retransmitting || controller.plan().fecRatio() > 0);
    return recovers ? PACKETS_IN_SLICE * (payloadBytes() - FRAGMENT_HEADER_BYTES) : payloadBytes();
  }

  private int payloadBytes() {
    int bytes = controller.plan().payloadBytes();
    return controller.plan().fecRatio() > 0 ? fec.fillingPayload(bytes) : bytes;
  }

  private KeyframeSchedule.Audience audience(boolean heard, long nowNanos) {
    if (heard) {
      return congestion.isNarrow(nowNanos)
          ? KeyframeSchedule.Audience.ASKS_ON_NARROW_LINK
          : KeyframeSchedule.Audience.ASKS;
    }
    return config.expected().isPresent()
        ? KeyframeSchedule.Audience.ONE_WAY
        : KeyframeSchedule.Audience.UNKNOWN;
  }

  /**
   * For media that sets its own rate, call this a few times a second instead of {@link #nextFrame}.
   * Returns whether there is room for the protection that the link needs.
   *
   * @param datagrams whether a packet is of no use after its deadline, as one of video still is
   */
  public boolean followCopy(double mediaRate, boolean datagrams, long nowNanos) {
    copy.follow(mediaRate, datagrams);
    retransmitting = config.rtx() && controller.hearsReceiver(nowNanos);
    fec = copy.fitted(fec, config.maxDatagramBytes());
    return controller.reviewCopy(mediaRate, copy.missingCost(), nowNanos);
  }

  /** A unit that is larger must be fragmented. */
  public int maxPayloadBytes() {
    if (!copy.isOn()) {
      return payloadBytes();
    }
    // Every packet of a copy is full, so each needs room to round its FEC up to a whole symbol.
    int room =
        config.maxDatagramBytes() - (controller.plan().fecRatio() > 0 ? fec.symbolBytes() : 0);
    return controller.plan().fittingPayload(room, room, controller.link());
  }

  public void onKeyframe(long nowNanos) {
    keyframes.sent(nowNanos);
  }

  /**
   * Says what the loss of the latest frame would cost, so that the plan can follow the scene.
   *
   * @param lossError its squared error if it were concealed, over that with which it is coded
   */
  public void onFrameCoded(double lossError) {
    controller.onFrameCoded(lossError);
  }

  /** The most bits of media a second that pacing should let out, or 0 for no bound. */
  public long pacingRate() {
    if (allowance != null) {
      return allowance.pacingRate();
    }
    return controller.bandwidth().isLimiting()
        ? Math.round(1.25 * controller.bandwidth().rate() * controller.mediaShare())
        : 0;
  }

  /**
   * Whether arrival times watch over the queue, so that a frame need not be spread out to spare it.
   */
  public boolean seesQueue() {
    return allowance != null;
  }

  /** The datagram for a packet that leaves now. */
  public byte[] protect(RtpPacket packet, long nowNanos) {
    senderDelay.onPacket(packet, nowNanos);
    ProtectionPlan plan = controller.plan();
    int plainBytes = RtpPacket.HEADER_BYTES + packet.payload().length;
    int room =
        config.maxDatagramBytes()
            - plan.eccBytes(
                Math.max(plan.payloadBytes(), packet.payload().length), controller.link())
            - FecExtension.BYTES
            - plainBytes;
    Optional<FecExtension> extension = fec.protect(packet, plan.fecRatio(), room, nowNanos);
    if (config.rtx()) {
      history.remember(packet, extension, nowNanos);
    }
    byte[] extended = extension.map(each -> each.attachTo(packet)).orElseGet(packet::toBytes);
    byte[] datagram = withEcc(extended);
    fecBytes += extended.length - plainBytes;
    eccBytes += datagram.length - extended.length;
    onOverhead.accept(datagram.length - plainBytes);
    onSent(datagram, nowNanos);
    return datagram;
  }

  private void onSent(byte[] datagram, long nowNanos) {
    if (config.feedback() && !copy.isOn()) {
      ByteBuffer header = ByteBuffer.wrap(datagram);
      congestion.onSent(
          header.getInt(8), header.getChar(2), datagram.length + RtpPacket.IP_UDP_BYTES, nowNanos);
    }
  }

  private byte[] withEcc(byte[] packet) {
    // The packet may have been cut to size under an earlier plan.
    return PacketEcc.seal(
        packet,
        controller.plan().eccStrength(packet.length, controller.link()),
        config.maxDatagramBytes());
  }

  /** Takes in what a datagram from the receiver says and asks about the stream {@code ssrc}. */
  public void receive(byte[] datagram, int ssrc, Optional<Duration> roundTrip, long nowNanos) {
    if (!config.feedback()) {
      return;
    }
    ControlMessages.linkReport(datagram)
        .filter(report -> report.getSsrc() == ssrc)
        .ifPresent(
            report -> {
              controller.onReport(
                  copy.corrected(report, roundTrip), senderDelay.seconds(), nowNanos);
              roundTrip.ifPresent(controller::onRoundTrip);
              backlogNanos = 1000 * report.getBacklogMicros();
            });
    ControlMessages.congestionFeedback(datagram)
        .filter(feedback -> feedback.streams().stream().anyMatch(stream -> stream.ssrc() == ssrc))
        .ifPresent(feedback -> onArrivals(feedback, ssrc, nowNanos));
    for (RtcpPacket packet : config.rtx() ? Rtcp.parse(datagram) : List.<RtcpPacket>of()) {
      if (packet instanceof RtcpPacket.PictureLoss pli && pli.mediaSsrc() == ssrc) {
        keyframes.request(controller.roundTripSeconds(), nowNanos);
      } else if (packet instanceof RtcpPacket.Nack nack
          && nack.mediaSsrc() == ssrc
          && !controller.bandwidth().isQueueing()) {
        nack.sequences().forEach(sequence -> retransmit(sequence, nowNanos));
      }
    }
  }

  /**
   * While the processor is busy, packets leave late, which arrival times would blame on the link.
   * Reports then set the rate.
   */
  public void setBusy(boolean shortOfTime) {
    busy = shortOfTime;
    if (busy) {
      congestion.reset();
    }
  }

  private void onArrivals(RtcpPacket.CongestionFeedback feedback, int ssrc, long nowNanos) {
    if (busy) {
      return;
    }
    controller.onArrivals(nowNanos);
    OptionalLong lostSince = congestion.onFeedback(feedback, nowNanos);
    if (!config.rtx()) {
      return;
    }
    if (lostSince.isPresent()
        && nowNanos - lostSince.getAsLong() > (OUTAGE_SECONDS + controller.roundTripSeconds()) * 1e9
        && congestion.isNarrow(nowNanos)) {
      keyframes.onLostForGood(lostSince.getAsLong());
    }
    if (controller.link().loss() > LEAST_TAIL_LOSS) {
      congestion.overdue(ssrc, nowNanos).forEach(sequence -> retransmit(sequence, nowNanos));
    }
  }

  private void retransmit(int sequence, long nowNanos) {
    double ageSeconds = history.ageSeconds(sequence, nowNanos);
    double secondsLeft = controller.latencySeconds() - ageSeconds;
    long sentNanos = nowNanos - Math.round(1e9 * Math.min(60, ageSeconds));
    if (secondsLeft < 0 && (copy.isUselessWhenLate() || keyframes.replaces(sentNanos))) {
      return;
    }
    double roundTrip = controller.roundTripSeconds();
    long rate = copy.retransmissionRate(controller.bandwidth().rate());
    history
        .retransmit(sequence, roundTrip, rate, nowNanos)
        .map(this::withEcc)
        .ifPresent(
            datagram -> {
              retransmissions.add(datagram);
              if (copy.isOn()) {
                retransmissions.duplicateIfLast(datagram, secondsLeft, roundTrip, nowNanos);
              }
            });
  }

  /**
   * A copy's last retransmission that can be in time is sent twice. This is when the next second
   * one is due.
   */
  public long duplicateDueNanos() {
    return retransmissions.duplicateDueNanos();
  }

  /** Adds those that are due to the retransmissions. */
  public void releaseDuplicates(long nowNanos) {
    retransmissions.releaseDuplicates(nowNanos);
  }

  /** Whether a receiver has reported in the last few seconds. */
  public boolean hearsReceiver(long nowNanos) {
    return controller.hearsReceiver(nowNanos);
  }

  /** Whether a receiver has reported before, and has stopped. */
  public boolean missesReceiver(long nowNanos) {
    return controller.missesReceiver(nowNanos);
  }

  /** See {@link LinkReport#getBacklogMicros}. It is 0 until the next report. */
  public long takeBacklogNanos() {
    long nanos = backlogNanos;
    backlogNanos = 0;
    return nanos;
  }

  public boolean hasRetransmissions() {
    return !retransmissions.isEmpty();
  }

  public byte[] takeRetransmission(long nowNanos) {
    byte[] datagram = retransmissions.take();
    onSent(datagram, nowNanos);
    return datagram;
  }

  public Stats stats() {
    return new Stats(
        controller.basis(),
        controller.link(),
        controller.plan(),
        retransmitting,
        controller.bandwidth().rate(),
        fecBytes,
        eccBytes,
        retransmissions.wireBytes(),
        history.retransmissions(),
        keyframes.granted());
  }
}
