package io.mendcast.server.copy;

import io.mendcast.link.LinkSender;
import io.mendcast.link.crypto.Envelope;
import io.mendcast.link.planner.LinkConfig;
import io.mendcast.link.tunnel.DatagramPacker;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.ReturnedDatagram;
import io.mendcast.proto.v1.StreamInfo;
import io.mendcast.resilience.LinkScheme;
import io.mendcast.server.Feedback;
import io.mendcast.server.RtcpSchedule;
import io.mendcast.server.StreamIdentity;
import io.mendcast.server.protect.LinkedEncoder;
import io.mendcast.video.FrameRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Numbers, protects and announces payloads that come at their own rate. Not thread-safe; does no
 * I/O and reads no clock.
 */
final class CopySender {
  private static final long REVIEW_NANOS = 250_000_000;
  private static final double MEMORY_SECONDS = 2;
  private static final int CRAMPED_REVIEWS = 10;

  /** The plan is for this until the source has shown its rate. */
  private static final double FIRST_RATE = 1_000_000;

  private final CopySettings settings;
  private final StreamIdentity identity;
  private final StreamInfo.Builder info;
  private final LinkSender link;
  private final RtcpSchedule schedule;
  private final Optional<Envelope> envelope;
  private final Consumer<byte[]> out;
  private final long startNanos;
  private Feedback feedback = Feedback.NONE;
  private long reviewNanos;
  private double recentBits;
  private double recentSeconds;
  private long reviewedBytes;
  private int crampedReviews;
  private long newestTicks;
  private long inputs;
  private long inputBytes;
  private long packets;
  private long payloadBytes;
  private long wireBytes;

  /** {@code encoding} is that of {@link StreamInfo}. */
  CopySender(
      CopySettings settings, String encoding, FrameRate rate, Consumer<byte[]> out, long nowNanos) {
    this.settings = settings;
    this.out = out;
    startNanos = nowNanos;
    reviewNanos = nowNanos;
    identity = StreamIdentity.draw(settings.seed());
    envelope = settings.passphrase().map(secret -> new Envelope(secret, Envelope.Role.SENDER));
    boolean listens = settings.link().feedback();
    boolean rtx = listens && settings.parts().contains(LinkScheme.NACK);
    link =
        new LinkSender(
            new LinkConfig(
                settings.parts().contains(LinkScheme.FEC),
                settings.parts().contains(LinkScheme.ECC),
                rtx,
                listens,
                settings.ceiling(),
                rate.perSecond(),
                settings.link().maxDatagramBytes(),
                settings.link().expected().map(LinkedEncoder::conditions)),
            true,
            bytes -> {},
            nowNanos);
    info =
        StreamInfo.newBuilder()
            .setSsrc(identity.ssrc())
            .setPayloadType(StreamIdentity.PAYLOAD_TYPE)
            .setFirstTimestamp(identity.firstTimestamp())
            .setFirstSequence(identity.firstSequence())
            .setRateNumerator(rate.numerator())
            .setRateDenominator(rate.denominator())
            .setEncoding(encoding)
            .setCopied(true)
            .setTakesReports(listens)
            .setTakesRequests(rtx);
    schedule = new RtcpSchedule(nowNanos, false);
    link.followCopy(Math.min(FIRST_RATE, settings.ceiling() / 2.0), carriesDatagrams(), nowNanos);
    advance(nowNanos);
  }

  private boolean carriesDatagrams() {
    return info.getEncoding().equals(DatagramPacker.ENCODING);
  }

  LinkSender link() {
    return link;
  }

  long ticksAt(long nanos) {
    return Math.round((double) (nanos - startNanos) * RtpPacket.CLOCK_RATE / 1e9);
  }

  void countInput(int bytes) {
    inputs++;
    inputBytes += bytes;
  }

  /** {@code ticks} count from the stream's start. */
  void send(byte[] payload, long ticks, boolean marker, long nowNanos) {
    newestTicks = Math.max(newestTicks, ticks);
    payloadBytes += payload.length;
    emit(
        link.protect(
            new RtpPacket(
                StreamIdentity.PAYLOAD_TYPE,
                marker,
                identity.firstSequence() + (int) packets++,
                identity.firstTimestamp() + (int) ticks,
                identity.ssrc(),
                payload),
            nowNanos));
  }

  /** Returns what the far end sends back to a source, if it is that. */
  Optional<ReturnedDatagram> receive(byte[] sealed, long nowNanos) {
    byte[] datagram = envelope.isPresent() ? envelope.get().open(sealed).orElse(null) : sealed;
    if (datagram == null || !settings.link().feedback()) {
      return Optional.empty();
    }
    feedback =
        feedback.updated(datagram, identity.ssrc(), NtpTime.fromUnixNanos(unixNanos(nowNanos)));
    link.receive(datagram, identity.ssrc(), feedback.roundTrip(), nowNanos);
    retransmit(nowNanos);
    return ControlMessages.returnedDatagram(datagram)
        .filter(returned -> returned.getSsrc() == identity.ssrc());
  }

  /** Only differences are used, so the clock may start anywhere after 0. */
  private long unixNanos(long nowNanos) {
    return nowNanos - startNanos + REVIEW_NANOS;
  }

  private void retransmit(long nowNanos) {
    link.releaseDuplicates(nowNanos);
    while (link.hasRetransmissions()) {
      emit(link.takeRetransmission(nowNanos));
    }
  }

  void advance(long nowNanos) {
    retransmit(nowNanos);
    if (nowNanos >= reviewNanos + REVIEW_NANOS) {
      review(nowNanos);
    }
    if (nowNanos >= schedule.dueNanos()) {
      emit(report(nowNanos));
      schedule.sent(nowNanos);
    }
  }

  private void review(long nowNanos) {
    double seconds = (nowNanos - reviewNanos) / 1e9;
    double kept = Math.exp(-seconds / MEMORY_SECONDS);
    recentBits = kept * recentBits + 8.0 * (payloadBytes - reviewedBytes);
    recentSeconds = kept * recentSeconds + seconds;
    reviewedBytes = payloadBytes;
    reviewNanos = nowNanos;
    crampedReviews =
        link.followCopy(recentBits / recentSeconds, carriesDatagrams(), nowNanos)
            ? Math.max(0, crampedReviews - 1)
            : Math.min(2 * CRAMPED_REVIEWS, crampedReviews + 2);
    if (link.missesReceiver(nowNanos)) {
      schedule.search();
    }
  }

  long nextDeadlineNanos() {
    return isDone()
        ? Long.MAX_VALUE
        : Math.min(
            Math.min(schedule.dueNanos(), link.duplicateDueNanos()), reviewNanos + REVIEW_NANOS);
  }

  void leave(long nowNanos) {
    schedule.leave(nowNanos);
  }

  boolean isDone() {
    return schedule.isOver();
  }

  CopyStats stats() {
    return new CopyStats(
        inputs,
        inputBytes,
        packets,
        wireBytes,
        LinkedEncoder.viewOf(link.stats(), link.stats().wireRate() == CopySettings.NO_CEILING),
        feedback,
        crampedReviews >= CRAMPED_REVIEWS);
  }

  private byte[] report(long nowNanos) {
    int ssrc = identity.ssrc();
    long frames =
        packets == 0
            ? 0
            : 1
                + Math.round(
                    (double) newestTicks
                        * info.getRateNumerator()
                        / info.getRateDenominator()
                        / RtpPacket.CLOCK_RATE);
    List<RtcpPacket> parts =
        new ArrayList<>(
            List.of(
                new RtcpPacket.SenderReport(
                    ssrc,
                    NtpTime.fromUnixNanos(unixNanos(nowNanos)),
                    identity.firstTimestamp() + (int) ticksAt(nowNanos),
                    (int) packets,
                    (int) payloadBytes,
                    List.of()),
                new RtcpPacket.SourceDescription(ssrc, identity.cname()),
                ControlMessages.wrap(
                    info.setFrames(frames)
                        .setPackets(packets)
                        .setEnded(schedule.isLeaving())
                        .build())));
    if (schedule.isLeaving()) {
      parts.add(new RtcpPacket.Goodbye(ssrc));
    }
    return Rtcp.write(parts);
  }

  private void emit(byte[] plain) {
    byte[] datagram =
        envelope.isPresent()
            ? envelope
                .get()
                .sealUnderEcc(plain, settings.link().maxDatagramBytes() + Envelope.BYTES)
            : plain;
    wireBytes += datagram.length + RtpPacket.IP_UDP_BYTES;
    out.accept(datagram);
  }
}
