package io.mendcast.server;

import io.mendcast.codec.VideoEncoder;
import io.mendcast.link.LinkSender;
import io.mendcast.link.congestion.Pacer;
import io.mendcast.link.crypto.Envelope;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.link.math.SlidingMinimum;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import io.mendcast.server.protect.LinkedEncoder;
import io.mendcast.server.protect.ProfileNegotiation;
import io.mendcast.server.protect.ProtectionStats;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns pictures into paced RTP and RTCP datagrams, and reads the receiver's reports. Not
 * thread-safe; does no I/O and reads no clock.
 *
 * <p>Give it a frame at each {@link #nextFrameNanos}, and call {@link #advance} after that and at
 * each {@link #nextDeadlineNanos}. The encoder is charged for every byte on the wire that it did
 * not make, so its bit rate is the wire rate.
 */
public final class Sender {
  private static final long NANOS_PER_SECOND = 1_000_000_000;

  /** Viewers that join within this time share a keyframe. */
  private static final long WELCOME_INTERVAL_NANOS = 600_000_000;

  private final @Nullable LinkedEncoder linked;
  private final @Nullable LinkSender link;
  private final VideoEncoder encoder;
  private final VideoFormat format;
  private final SenderSettings settings;

  private final StreamIdentity identity;
  private final MediaPacketizer media;
  private final RtcpSchedule schedule;
  private final @Nullable SignatureWriter signatures;
  private final ProfileNegotiation profile;
  private final Pacer pacer = new Pacer();
  private final SlidingMinimum roundTrips = new SlidingMinimum(60 * NANOS_PER_SECOND);
  private Feedback feedback = Feedback.NONE;
  private @Nullable Envelope envelope;
  private long startNanos;
  private boolean viewerWaits;
  private long nextWelcomeNanos = Long.MIN_VALUE;
  private boolean finished;
  private long frames;
  private long rtpPackets;
  private long payloadBytes;
  private long wireBytes;

  /** The first frame is due at {@code startNanos}. */
  public Sender(
      VideoEncoder encoder, VideoFormat format, SenderSettings settings, long startNanos) {
    linked =
        settings.protection().isOn()
            ? new LinkedEncoder(
                encoder,
                format,
                settings.protection(),
                settings.maxDatagramBytes(),
                settings.expected(),
                startNanos)
            : null;
    link = linked == null ? null : linked.link();
    this.encoder = linked == null ? encoder : linked;
    this.format = format;
    this.settings = settings;
    this.startNanos = startNanos;
    identity = StreamIdentity.draw(settings.seed());
    profile = new ProfileNegotiation(encoder, identity.ssrc());
    media = new MediaPacketizer(this.encoder, settings, identity);
    schedule = new RtcpSchedule(startNanos, settings.protection().repairsLoss());
    signatures =
        settings.signatures()
            ? new SignatureWriter(
                identity,
                settings.protection().wireRate(),
                settings.maxDatagramBytes(),
                format.frameRate(),
                startNanos)
            : null;
    settings.expected().ifPresent(encoder::expect);
  }

  /** When the next source frame is due, or {@code Long.MAX_VALUE} after {@link #finish}. */
  public long nextFrameNanos() {
    return finished
        ? Long.MAX_VALUE
        : startNanos + format.frameRate().ticksAt(frames, NANOS_PER_SECOND);
  }

  /** Codes the next source frame. Its packets are paced from the next {@link #advance} on. */
  public void encode(Picture picture) {
    sign(picture);
    long frameNanos = nextFrameNanos();
    if (viewerWaits && frameNanos >= nextWelcomeNanos) {
      viewerWaits = false;
      nextWelcomeNanos = frameNanos + WELCOME_INTERVAL_NANOS;
      encoder.requestKeyPicture();
      schedule.hurry(frameNanos);
    }
    long keyframesBefore = media.stats().keyPictures();
    if (linked != null) {
      profile.apply(linked.link().hearsReceiver(frameNanos));
      boolean hasRoom = linked.followLink(frameNanos);
      media.limitPayloads(linked.link().maxPayloadBytes());
      pacer.limit(linked.link().pacingRate());
      if (linked.link().missesReceiver(frameNanos)) {
        schedule.search();
      }
      pacer.hurry(linked.link().seesQueue());
      if (!hasRoom) {
        frames++;
        return;
      }
    }
    pacer.add(media.encode(picture, format.frameRate().ticksAt(frames++, RtpPacket.CLOCK_RATE)));
    if (link != null && media.stats().keyPictures() > keyframesBefore) {
      link.onKeyframe(frameNanos);
    }
  }

  /** Passes over the next source frame; receivers go on showing the one before it. */
  public void dropFrame(Picture picture) {
    sign(picture);
    frames++;
  }

  /** Puts off the first frame. Reports leave meanwhile. */
  void startAt(long nanos) {
    startNanos = nanos;
  }

  /** Soon sends what a new viewer needs: a report and a keyframe. */
  public void welcome() {
    viewerWaits = true;
  }

  private void sign(Picture picture) {
    if (signatures != null) {
      signatures.add(picture);
    }
  }

  /** Ends the stream: what is held back leaves, then the goodbyes. */
  public void finish() {
    if (!finished) {
      finished = true;
      pacer.add(media.flush());
    }
  }

  /**
   * From now on, each datagram is encrypted, and so {@link Envelope#BYTES} longer than the settings
   * allow.
   */
  public void encryptWith(Passphrase passphrase) {
    envelope = new Envelope(passphrase, Envelope.Role.SENDER);
  }

  public void receive(byte[] datagram, long nowNanos) {
    (envelope == null ? Optional.of(datagram) : envelope.open(datagram))
        .ifPresent(plain -> read(plain, nowNanos));
  }

  private void read(byte[] datagram, long nowNanos) {
    long reportsBefore = feedback.reports();
    feedback = feedback.updated(datagram, identity.ssrc(), ntpTime(nowNanos));
    feedback.roundTrip().ifPresent(time -> roundTrips.add(time.toNanos(), nowNanos));
    if (link == null && settings.takesKeyframeRequests() && feedback.reports() > reportsBefore) {
      feedback.reception().ifPresent(block -> encoder.reportLoss(block.fractionLost() / 256.0));
    }
    // A link that retransmits has its own rule for keyframes.
    if (settings.takesKeyframeRequests()
        && !settings.protection().resends()
        && Rtcp.parse(datagram).stream()
            .anyMatch(
                packet ->
                    packet instanceof RtcpPacket.PictureLoss pli
                        && pli.mediaSsrc() == identity.ssrc())) {
      welcome();
    }
    if (link != null && !isDone()) {
      link.receive(datagram, identity.ssrc(), feedback.roundTrip(), nowNanos);
      profile.receive(datagram);
    }
  }

  /** Gives {@code out} every datagram that is due. */
  public void advance(long nowNanos, Consumer<byte[]> out) {
    if (nowNanos >= schedule.dueNanos()) {
      byte[] report = report(nowNanos);
      schedule.sent(nowNanos);
      emitControl(report, out);
    }
    while (signatures != null
        && !signatures.isEmpty()
        && (finished || nowNanos >= signatures.dueNanos())) {
      emitControl(signatures.next(nowNanos), out);
    }

    while (link != null && link.hasRetransmissions()) {
      emit(link.takeRetransmission(nowNanos), out);
    }
    for (RtpPacket packet : pacer.release(nowNanos, nextFrameNanos())) {
      rtpPackets++;
      payloadBytes += packet.payload().length;
      emit(link == null ? packet.toBytes() : link.protect(packet, nowNanos), out);
    }
    if (finished && pacer.isEmpty()) {
      schedule.leave(nowNanos);
    }
  }

  /** When {@link #advance} next has work, or {@code Long.MAX_VALUE} once it {@link #isDone}. */
  public long nextDeadlineNanos() {
    long controlNanos =
        Math.min(schedule.dueNanos(), signatures == null ? Long.MAX_VALUE : signatures.dueNanos());
    return link != null && link.hasRetransmissions()
        ? startNanos
        : Math.min(controlNanos, pacer.nextDueNanos());
  }

  /** Whether the receiver has said that it decodes the stream itself, and hands it to nobody. */
  boolean hearsViewer() {
    return profile.decodesHigh();
  }

  boolean hearsMendcast(long nowNanos) {
    return link != null && link.hearsReceiver(nowNanos);
  }

  /** How far the receiver has said that its decoding is behind, since the last call. */
  long takeReceiverBacklogNanos() {
    return link == null ? 0 : link.takeBacklogNanos();
  }

  /** See {@link LinkSender#setBusy}. */
  void setBusy(boolean busy) {
    if (link != null) {
      link.setBusy(busy);
    }
  }

  /** Whether the last goodbye has left. */
  public boolean isDone() {
    return schedule.isOver();
  }

  public SenderStats stats() {
    return new SenderStats(
        frames,
        media.stats(),
        rtpPackets,
        schedule.reports(),
        wireBytes,
        feedback,
        EffortStats.FULL,
        linked == null ? ProtectionStats.OFF : linked.stats());
  }

  private void emitControl(byte[] datagram, Consumer<byte[]> out) {
    encoder.chargeOverhead(datagram.length + RtpPacket.IP_UDP_BYTES);
    emit(datagram, out);
  }

  private void emit(byte[] plain, Consumer<byte[]> out) {
    byte[] datagram = plain;
    if (envelope != null) {
      datagram = envelope.sealUnderEcc(plain, settings.maxDatagramBytes() + Envelope.BYTES);
      encoder.chargeOverhead(datagram.length - plain.length);
    }
    wireBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
    out.accept(datagram);
  }

  private byte[] report(long nowNanos) {
    int ssrc = identity.ssrc();
    long ticks =
        Math.round((double) (nowNanos - startNanos) * RtpPacket.CLOCK_RATE / NANOS_PER_SECOND);
    int timestamp = identity.firstTimestamp() + (int) ticks;
    List<RtcpPacket> packets = new ArrayList<>();
    packets.add(
        new RtcpPacket.SenderReport(
            ssrc, ntpTime(nowNanos), timestamp, (int) rtpPackets, (int) payloadBytes, List.of()));
    packets.add(new RtcpPacket.SourceDescription(ssrc, identity.cname()));
    packets.add(ControlMessages.wrap(streamInfo()));
    if (schedule.isLeaving()) {
      packets.add(new RtcpPacket.Goodbye(ssrc));
    }
    return Rtcp.write(packets);
  }

  private StreamInfo streamInfo() {
    return StreamInfo.newBuilder()
        .setSsrc(identity.ssrc())
        .setPayloadType(StreamIdentity.PAYLOAD_TYPE)
        .setFirstTimestamp(identity.firstTimestamp())
        .setFirstSequence(identity.firstSequence())
        .setRateNumerator(format.frameRate().numerator())
        .setRateDenominator(format.frameRate().denominator())
        .setWidth(format.width())
        .setHeight(format.height())
        .setFrames(frames)
        .setPackets(rtpPackets)
        .setEncoding(
            settings.payloadFormat().equals(PayloadFormat.H264)
                ? ""
                : settings.payloadFormat().encoding())
        .setEnded(schedule.isLeaving())
        .setTakesReports(settings.protection().feedback())
        .setTakesArrivals(settings.protection().feedback() && settings.protection().wireRate() > 0)
        .setRoundTripMicros(roundTrips.isEmpty() ? 0 : (int) (roundTrips.get() / 1000))
        .setTakesRequests(settings.protection().resends())
        .build();
  }

  private long ntpTime(long nowNanos) {
    return NtpTime.fromUnixNanos(nowNanos + settings.unixOffsetNanos());
  }
}
