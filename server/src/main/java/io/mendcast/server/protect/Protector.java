package io.mendcast.server.protect;

import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proto.repair.PacketGuard;
import io.mendcast.proto.repair.RepairExtension;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.Retransmission;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.VideoFormat;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Turns RTP packets into protected datagrams, answers the receiver's requests, and steers the
 * encoder.
 */
public final class Protector {
  private final Protection protection;
  private final boolean described;
  private final SharedRateEncoder encoder;
  private final Controller controller;
  private final RepairWriter repair;
  private final Resends resends = new Resends();
  private final OwnDelay ownDelay = new OwnDelay();
  private final KeySchedule keys;
  private final Deque<byte[]> resent = new ArrayDeque<>();
  private boolean resending;
  private long repairBytes;
  private long guardBytes;
  private long resentBytes;
  private long resentPackets;

  public Protector(
      VideoEncoder encoder,
      VideoFormat format,
      Protection protection,
      Optional<LinkQuality> expected,
      long nowNanos) {
    this.protection = protection;
    this.encoder = new SharedRateEncoder(encoder);
    described = expected.isPresent();
    double framesPerSecond = format.frameRate().perSecond();
    // At a fixed QP, a fifth of a bit for each sample is a fair guess.
    long rate =
        protection.wireRate() > 0
            ? protection.wireRate()
            : Math.round(0.2 * format.width() * format.height() * framesPerSecond);
    controller = new Controller(protection, expected, framesPerSecond, rate, nowNanos);
    repair = new RepairWriter(rate);
    keys = new KeySchedule(nowNanos);
  }

  /** The encoder to code with, and to charge for all wire bytes but those that this adds. */
  public VideoEncoder encoder() {
    return encoder;
  }

  public void beforePicture(long nowNanos) {
    ownDelay.onPicture(nowNanos);
    controller.review(nowNanos);
    resending = protection.resends() && controller.hearsReceiver(nowNanos);
    encoder.allot(controller.congestion().rate(), controller.videoShare());
    encoder.limitSlices(controller.plan().sliceBytes());
    encoder.expect(controller.link());
    if (keys.isDue(
        protection.periodicKeys(), described || controller.hearsReceiver(nowNanos), nowNanos)) {
      encoder.requestKeyPicture();
    }
  }

  public void onKeyPicture(long nowNanos) {
    keys.sent(nowNanos);
  }

  /** The most bits of video a second that pacing should let out, or 0 for no bound. */
  public long pacingRate() {
    return controller.congestion().isLimiting()
        ? Math.round(1.25 * controller.congestion().rate() * controller.videoShare())
        : 0;
  }

  public byte[] protect(RtpPacket packet, long nowNanos) {
    ownDelay.onPacket(packet, nowNanos);
    Plan plan = controller.plan();
    int plainBytes = RtpPacket.HEADER_BYTES + packet.payload().length;
    int fullGuard =
        plan.guardedBytes(plan.sliceBytes(), controller.link())
            - plan.packetBytes(plan.sliceBytes());
    Optional<RepairExtension> extension =
        repair.protect(
            packet,
            plan.repair(),
            Plan.MAX_PACKET_BYTES - fullGuard - RepairExtension.BYTES - plainBytes,
            nowNanos);
    if (protection.resends()) {
      resends.remember(new Resends.Sent(packet, extension, nowNanos));
    }
    byte[] extended = bytesOf(packet, extension);
    byte[] datagram = guard(extended);
    repairBytes += extended.length - plainBytes;
    guardBytes += datagram.length - extended.length;
    encoder.chargeOverhead(datagram.length - plainBytes);
    return datagram;
  }

  private static byte[] bytesOf(RtpPacket packet, Optional<RepairExtension> extension) {
    return extension.map(each -> each.attachTo(packet)).orElseGet(packet::toBytes);
  }

  private byte[] guard(byte[] packet) {
    return PacketGuard.seal(packet, controller.plan().strength(packet.length, controller.link()));
  }

  /** Takes in what a datagram from the receiver says and asks about the stream {@code ssrc}. */
  public void receive(byte[] datagram, int ssrc, Optional<Duration> roundTrip, long nowNanos) {
    if (!protection.feedback()) {
      return;
    }
    ControlMessages.linkReport(datagram)
        .filter(report -> report.getSsrc() == ssrc)
        .ifPresent(
            report -> {
              controller.onReport(report, ownDelay.seconds(), nowNanos);
              roundTrip.ifPresent(controller::onRoundTrip);
            });
    for (RtcpPacket packet : protection.resends() ? Rtcp.parse(datagram) : List.<RtcpPacket>of()) {
      if (packet instanceof RtcpPacket.PictureLoss loss && loss.mediaSsrc() == ssrc) {
        keys.request(controller.roundTripSeconds(), nowNanos);
      } else if (packet instanceof RtcpPacket.Nack nack
          && nack.mediaSsrc() == ssrc
          && !controller.congestion().isQueueing()) {
        nack.sequences()
            .forEach(
                sequence ->
                    resends
                        .request(
                            sequence,
                            controller.roundTripSeconds(),
                            controller.congestion().rate(),
                            nowNanos)
                        .ifPresent(this::resend));
      }
    }
  }

  private void resend(Resends.Sent sent) {
    byte[] datagram =
        guard(bytesOf(Retransmission.wrap(sent.packet, (int) resentPackets++), sent.place));
    resentBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
    encoder.chargeOverhead(datagram.length + RtpPacket.IP_UDP_BYTES);
    resent.add(datagram);
  }

  public boolean missesReceiver(long nowNanos) {
    return controller.missesReceiver(nowNanos);
  }

  public boolean hasResends() {
    return !resent.isEmpty();
  }

  public byte[] takeResend() {
    return resent.remove();
  }

  public ProtectionStats stats() {
    long rate = protection.wireRate() == 0 ? 0 : controller.congestion().rate();
    return new ProtectionStats(
        controller.reason(),
        controller.link(),
        controller.plan(),
        resending,
        rate,
        repairBytes,
        guardBytes,
        resentBytes,
        resentPackets,
        keys.granted());
  }
}
