package io.mendcast.link;

import io.mendcast.link.congestion.SenderDelayEstimator;
import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.link.fec.FecEncoder;
import io.mendcast.link.fec.FecExtension;
import io.mendcast.link.planner.LinkConditions;
import io.mendcast.link.planner.LinkConfig;
import io.mendcast.link.planner.ProtectionController;
import io.mendcast.link.planner.ProtectionPlan;
import io.mendcast.link.rtx.KeyframeSchedule;
import io.mendcast.link.rtx.RtxHistory;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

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
   * @param payloadBytes the most media in a packet
   * @param link the faults that the plan is made for
   */
  public record MediaBudget(
      long wireRate,
      double mediaShare,
      int payloadBytes,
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

  private final LinkConfig config;
  private final IntConsumer onOverhead;
  private final ProtectionController controller;
  private final FecEncoder fec;
  private final RtxHistory history = new RtxHistory();
  private final SenderDelayEstimator senderDelay = new SenderDelayEstimator();
  private final KeyframeSchedule keyframes;
  private final Deque<byte[]> retransmissions = new ArrayDeque<>();
  private boolean retransmitting;
  private long fecBytes;
  private long eccBytes;
  private long rtxBytes;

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
    controller = new ProtectionController(config, nowNanos);
    fec = new FecEncoder(config.maxBitrate());
    keyframes = new KeyframeSchedule(periodicKeyframes, nowNanos);
  }

  /** Call it before each frame. */
  public MediaBudget nextFrame(long nowNanos) {
    senderDelay.onPicture(nowNanos);
    controller.review(nowNanos);
    boolean heard = controller.hearsReceiver(nowNanos);
    retransmitting = config.rtx() && heard;
    return new MediaBudget(
        controller.bandwidth().rate(),
        controller.mediaShare(),
        controller.plan().payloadBytes(),
        keyframes.isDue(config.expected().isPresent() || heard, nowNanos),
        controller.link());
  }

  /** A unit that is larger must be fragmented. */
  public int maxPayloadBytes() {
    return controller
        .plan()
        .fittingPayload(config.maxDatagramBytes(), config.maxDatagramBytes(), controller.link());
  }

  public void onKeyframe(long nowNanos) {
    keyframes.sent(nowNanos);
  }

  /** The most bits of media a second that pacing should let out, or 0 for no bound. */
  public long pacingRate() {
    return controller.bandwidth().isLimiting()
        ? Math.round(1.25 * controller.bandwidth().rate() * controller.mediaShare())
        : 0;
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
    return datagram;
  }

  private byte[] withEcc(byte[] packet) {
    int strength = controller.plan().eccStrength(packet.length, controller.link());
    // The packet may have been cut to size under an earlier plan.
    while (strength > 0
        && packet.length + PacketEcc.addedBytes(packet.length, strength)
            > config.maxDatagramBytes()) {
      strength--;
    }
    return PacketEcc.seal(packet, strength);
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
              controller.onReport(report, senderDelay.seconds(), nowNanos);
              roundTrip.ifPresent(controller::onRoundTrip);
            });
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

  private void retransmit(int sequence, long nowNanos) {
    history
        .retransmit(
            sequence, controller.roundTripSeconds(), controller.bandwidth().rate(), nowNanos)
        .map(this::withEcc)
        .ifPresent(
            datagram -> {
              rtxBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
              onOverhead.accept(datagram.length + RtpPacket.IP_UDP_BYTES);
              retransmissions.add(datagram);
            });
  }

  /** Whether a receiver has reported in the last few seconds. */
  public boolean hearsReceiver(long nowNanos) {
    return controller.hearsReceiver(nowNanos);
  }

  /** Whether a receiver has reported before, and has stopped. */
  public boolean missesReceiver(long nowNanos) {
    return controller.missesReceiver(nowNanos);
  }

  public boolean hasRetransmissions() {
    return !retransmissions.isEmpty();
  }

  public byte[] takeRetransmission() {
    return retransmissions.remove();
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
        rtxBytes,
        history.retransmissions(),
        keyframes.granted());
  }
}
