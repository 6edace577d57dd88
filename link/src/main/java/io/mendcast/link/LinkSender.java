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
import io.mendcast.proto.v1.LinkReport;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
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

  /** Enough packets for their losses to average out, and few enough to code at any rate. */
  private static final int COPY_WINDOW_PACKETS = 48;

  /** Small symbols waste little room, but coding takes time in proportion to their number. */
  private static final int COPY_WINDOW_SYMBOLS = 960;

  private static final double FAST_COPY_RATE = 10_000_000;

  /** With each report, so that a longer route is not taken for a queue for good. */
  private static final long ROUTE_DRIFT_MICROS = 100;

  /**
   * The FEC ratio that 100% fewer missing packets are worth. A lost part of a picture harms many
   * more.
   */
  private static final double DATAGRAM_COST = 12;

  private static final double VIDEO_COST = 150;

  /** About how long the next NACK takes to set out. */
  private static final double NACK_SECONDS = 0.007;

  /** A second copy waits while it can, so that one burst does not take both. */
  private static final double LONGEST_SPACING_SECONDS = 0.03;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Duplicate(byte[] datagram, long dueNanos) {}

  private final LinkConfig config;
  private final IntConsumer onOverhead;
  private final ProtectionController controller;
  private FecEncoder fec;
  private double copyRate;
  private double fecRate;
  private long shortestRoundTripMicros = Integer.MAX_VALUE;
  private boolean lateIsUseless;
  private final RtxHistory history = new RtxHistory();
  private final SenderDelayEstimator senderDelay = new SenderDelayEstimator();
  private final KeyframeSchedule keyframes;
  private final Deque<byte[]> retransmissions = new ArrayDeque<>();
  private final PriorityQueue<Duplicate> duplicates =
      new PriorityQueue<>(Comparator.comparingLong(Duplicate::dueNanos));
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

  /**
   * For media that sets its own rate, call this a few times a second instead of {@link #nextFrame}.
   * Returns whether there is room for the protection that the link needs.
   *
   * @param datagrams whether a packet is of no use after its deadline, as one of video still is
   */
  public boolean followCopy(double mediaRate, boolean datagrams, long nowNanos) {
    copyRate = Math.max(1, mediaRate);
    lateIsUseless = datagrams;
    retransmitting = config.rtx() && controller.hearsReceiver(nowNanos);
    if (copyRate > 2 * fecRate || copyRate < fecRate / 4) {
      fecRate = copyRate;
      double seconds =
          Math.min(
              FecEncoder.WINDOW_SECONDS,
              8.0 * COPY_WINDOW_PACKETS * config.maxDatagramBytes() / copyRate);
      fec =
          fec.orSuccessor(
              new FecEncoder(
                  Math.round(copyRate),
                  seconds,
                  COPY_WINDOW_SYMBOLS / (copyRate > FAST_COPY_RATE ? 3 : 1)));
    }
    return controller.reviewCopy(mediaRate, datagrams ? DATAGRAM_COST : VIDEO_COST, nowNanos);
  }

  /** A unit that is larger must be fragmented. */
  public int maxPayloadBytes() {
    // Every packet of a copy is full, so each needs room to round its FEC up to a whole symbol.
    int room =
        config.maxDatagramBytes()
            - (copyRate > 0 && controller.plan().fecRatio() > 0 ? fec.symbolBytes() : 0);
    return controller.plan().fittingPayload(room, room, controller.link());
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
                  copyRate > 0 && !lateIsUseless ? withQueueByRoundTrip(report, roundTrip) : report,
                  senderDelay.seconds(),
                  nowNanos);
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

  /**
   * The timestamps of copied video say little of when it left, so the receiver cannot see the queue
   * by them.
   */
  private LinkReport withQueueByRoundTrip(LinkReport report, Optional<Duration> roundTrip) {
    long micros = roundTrip.map(time -> time.toNanos() / 1000).orElse(shortestRoundTripMicros);
    shortestRoundTripMicros = Math.min(micros, shortestRoundTripMicros + ROUTE_DRIFT_MICROS);
    return report.toBuilder().setQueueMicros(micros - shortestRoundTripMicros).build();
  }

  private void retransmit(int sequence, long nowNanos) {
    double roundTrip = controller.roundTripSeconds();
    double secondsLeft = controller.latencySeconds() - history.ageSeconds(sequence, nowNanos);
    if (lateIsUseless && secondsLeft < 0) {
      return;
    }
    boolean lastChance =
        copyRate > 0 && secondsLeft >= 0 && secondsLeft < 1.1 * roundTrip + NACK_SECONDS;
    long rate =
        copyRate > 0
            ? Math.min(controller.bandwidth().rate(), Math.round(2 * copyRate))
            : controller.bandwidth().rate();
    history
        .retransmit(sequence, roundTrip, rate, nowNanos)
        .map(this::withEcc)
        .ifPresent(
            datagram -> {
              queue(datagram);
              if (lastChance) {
                duplicates.add(
                    new Duplicate(
                        datagram,
                        nowNanos
                            + Math.round(
                                1e9
                                    * Math.min(
                                        LONGEST_SPACING_SECONDS, secondsLeft - NACK_SECONDS))));
              }
            });
  }

  private void queue(byte[] retransmission) {
    rtxBytes += retransmission.length + RtpPacket.IP_UDP_BYTES;
    onOverhead.accept(retransmission.length + RtpPacket.IP_UDP_BYTES);
    retransmissions.add(retransmission);
  }

  /**
   * A copy's last retransmission that can be in time is sent twice. This is when the next second
   * one is due.
   */
  public long duplicateDueNanos() {
    return duplicates.isEmpty() ? Long.MAX_VALUE : duplicates.element().dueNanos();
  }

  /** Adds those that are due to the retransmissions. */
  public void releaseDuplicates(long nowNanos) {
    while (duplicateDueNanos() <= nowNanos) {
      queue(duplicates.remove().datagram());
    }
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
