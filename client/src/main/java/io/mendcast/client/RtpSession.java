package io.mendcast.client;

import io.mendcast.client.decode.DecodeQueue;
import io.mendcast.client.jitter.CaptureClock;
import io.mendcast.client.jitter.PlayoutClock;
import io.mendcast.client.playout.Playout;
import io.mendcast.client.playout.Renderer;
import io.mendcast.client.rtp.DuplicateDetector;
import io.mendcast.client.rtp.HeaderSalvager;
import io.mendcast.client.rtp.ReceptionStatistics;
import io.mendcast.client.rtp.SequenceTracker;
import io.mendcast.client.rtp.Ticks;
import io.mendcast.client.rtp.TimestampUnwrapper;
import io.mendcast.client.source.Arrival;
import io.mendcast.client.source.RtpSource;
import io.mendcast.client.source.StreamOrigin;
import io.mendcast.link.LinkReceiver;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Receives one source: checks each of its datagrams, and hands the packets to the playout. */
final class RtpSession {
  private static final long SILENCE_NANOS = Ticks.SECOND_NANOS;
  private static final long MAX_LEAD_TICKS = 60 * Ticks.SECOND;

  /** Totals of packets and wire bytes, which the streams of one receiver share. */
  static final class Counters {
    long received;
    long late;
    long duplicate;
    long salvaged;
    long wireBytes;
    long duplicateBytes;
  }

  private final int ssrc;
  private final PsnrEstimator estimator;
  private final double period;
  private final Counters counters;
  private final HeaderSalvager salvager;
  private final TimestampUnwrapper timestamps;
  private final SequenceTracker sequences;
  private final DuplicateDetector duplicates = new DuplicateDetector();
  private final ReceptionStatistics reception;
  private final LinkReceiver link;
  private final PlayoutClock clock;
  private final CaptureClock capture;
  private final DecodeQueue queue;
  private final Function<Long, Playout> playoutFrom;
  private @Nullable Playout playout;
  private @Nullable RtpPacket previous;
  private long sourceShift;
  private boolean markersEndPictures = true;
  private boolean ended;
  private long lastHeardNanos;

  RtpSession(
      RtpSource source,
      StreamOrigin origin,
      long latencyNanos,
      long unixOffsetNanos,
      LinkReceiver link,
      DecodeQueue queue,
      Renderer renderer,
      PsnrEstimator estimator,
      Counters counters) {
    this.link = link;
    this.estimator = estimator;
    this.queue = queue;
    this.counters = counters;
    StreamInfo info = source.info();
    ssrc = source.ssrc();
    period = Ticks.period(origin.rate());
    salvager =
        new HeaderSalvager(
            ssrc,
            source.payloadType(),
            info != null,
            source.arrivals().stream().map(Arrival::datagram).toList());
    timestamps =
        new TimestampUnwrapper(
            origin.timestamp(),
            origin.ticks(),
            origin.rate(),
            info != null && !info.getCopied(),
            latencyNanos);
    sequences = new SequenceTracker(origin.sequence());
    reception = new ReceptionStatistics(ssrc, sequences);
    clock = new PlayoutClock(latencyNanos, origin.ticks(), origin.nanos());
    capture = new CaptureClock(clock, unixOffsetNanos);
    playoutFrom = frame -> new Playout(origin.rate(), frame, clock, capture, queue, renderer);
    if (info == null) {
      clock.observe(origin.ticks(), origin.nanos());
    }

    if (info != null && info.getTakesRequests()) {
      queue.allowKeyframeRequests();
    }
    if (info != null && info.getCopied()) {
      queue.allowReordering();
    }
    if (origin.fromStart()) {
      sequences.expectFrom(info == null ? origin.sequence() : info.getFirstSequence());
      playout(0);
    }
  }

  ReceptionStatistics reception() {
    return reception;
  }

  /** Whether another source may take its place. */
  boolean isOver(long nowNanos) {
    return ended || nowNanos - lastHeardNanos >= SILENCE_NANOS;
  }

  /** Returns false if the datagram is not of this source. */
  boolean accept(Arrival arrival) {
    advance(arrival.nanos());
    if (!(arrival.verified()
        ? acceptVerified(arrival)
        : acceptRtp(arrival) || acceptRtcp(arrival))) {
      return false;
    }
    counters.wireBytes += arrival.sentBytes() + RtpPacket.IP_UDP_BYTES;
    link.onDatagram(arrival.sentBytes(), arrival.nanos());
    lastHeardNanos = arrival.nanos();
    advance(arrival.nanos());
    return true;
  }

  /** A packet that ECC vouches for needs no salvaging, and may bring others with it. */
  private boolean acceptVerified(Arrival arrival) {
    List<LinkReceiver.Received> packets = link.unpack(arrival.datagram(), arrival.nanos());
    for (LinkReceiver.Received received : packets) {
      RtpPacket packet = received.packet();
      timestamps
          .place(packet.timestamp(), clock.arrivingTicks(arrival.nanos()), false)
          .ifPresent(
              ticks -> {
                SequenceTracker.Position position = sequences.placeVerified(packet.sequence());
                if (received.path() == LinkReceiver.Path.DIRECT) {
                  link.onPacket(
                      received, position.sequence(), Ticks.toNanos(ticks), arrival.nanos());
                  admit(new HeaderSalvager.Salvaged(packet, false), position, ticks, arrival);
                } else if (!duplicates.isCopy(
                    position.sequence(), Math.round(ticks / period), packet.payload())) {
                  link.onPacket(
                      received, position.sequence(), Ticks.toNanos(ticks), arrival.nanos());
                  play(packet, position, ticks, arrival.nanos());
                }
              });
    }
    return !packets.isEmpty();
  }

  /** What to send to the sender now, if anything. */
  Optional<byte[]> pollFeedback(long nowNanos) {
    if (queue.takeKeyframeNeed()) {
      link.requestKeyframe();
    }
    return link.pollFeedback(reception::sameBlock, nowNanos);
  }

  private boolean acceptRtp(Arrival arrival) {
    HeaderSalvager.Salvaged salvaged = salvager.salvage(arrival.datagram()).orElse(null);
    if (salvaged == null) {
      return false;
    }
    long clockTicks = clock.arrivingTicks(arrival.nanos());
    OptionalLong ticks =
        timestamps.place(salvaged.packet().timestamp(), clockTicks, salvager.flipsSeen());
    ticks.ifPresent(
        placed ->
            admit(
                salvaged,
                sequences.place(salvaged.packet().sequence(), salvager.flipsSeen()),
                placed,
                arrival));
    return ticks.isPresent();
  }

  private void admit(
      HeaderSalvager.Salvaged salvaged,
      SequenceTracker.Position position,
      long ticks,
      Arrival arrival) {
    RtpPacket packet = salvaged.packet();
    long frame = Math.round(ticks / period);
    if (duplicates.isCopy(position.sequence(), frame, packet.payload())) {
      counters.duplicate++;
      counters.duplicateBytes += arrival.sentBytes() + RtpPacket.IP_UDP_BYTES;
      return;
    }
    boolean renumbered = (position.sequence() & 0xFFFF) != packet.sequence();
    boolean retimed = ticks != timestamps.ticksOf(packet.timestamp());
    counters.salvaged += salvaged.wasHit() || renumbered || retimed ? 1 : 0;
    counters.received++;
    sequences.countReceived();
    reception.onPacket(ticks, arrival.nanos());
    watchMarker(packet);
    play(packet, position, ticks, arrival.nanos());
  }

  private void play(
      RtpPacket packet, SequenceTracker.Position position, long ticks, long nowNanos) {
    counters.late +=
        playout(Math.round(ticks / period)).add(ticks, position, packet, nowNanos) ? 0 : 1;
  }

  /** Some senders mark every slice. */
  private void watchMarker(RtpPacket packet) {
    if (previous != null && previous.marker() && previous.timestamp() == packet.timestamp()) {
      markersEndPictures &= (short) (packet.sequence() - previous.sequence()) != 1;
    }
    previous = packet;
  }

  private boolean acceptRtcp(Arrival arrival) {
    if (!salvager.isOurRtcp(arrival.datagram())) {
      return false;
    }
    reception.onRtcp(arrival.datagram(), arrival.nanos());
    for (RtcpPacket packet : Rtcp.parse(arrival.datagram())) {
      if (packet instanceof RtcpPacket.SenderReport report && report.ssrc() == ssrc) {
        capture.onSenderReport(
            timestamps.ticksOf(report.rtpTimestamp()), report.ntpTime(), arrival.nanos());
      }
    }
    ControlMessages.signatures(arrival.datagram())
        .filter(message -> message.getSsrc() == ssrc)
        .ifPresent(estimator::onSignatures);
    ControlMessages.streamInfo(arrival.datagram())
        .filter(info -> info.getSsrc() == ssrc && StreamOrigin.isUsable(info))
        .ifPresent(info -> onInfo(info, arrival.nanos()));
    return true;
  }

  private void onInfo(StreamInfo info, long nowNanos) {
    long sentTicks = StreamOrigin.rateOf(info).ticksAt(info.getFrames(), Ticks.SECOND);
    long ticks = timestamps.ticksOf(info.getFirstTimestamp() + (int) sentTicks);
    if (ticks > clock.arrivingTicks(nowNanos) + MAX_LEAD_TICKS) {
      return;
    }
    long frames = Math.round(ticks / period);
    timestamps.reach(ticks);
    capture.setRoundTrip(1000 * Integer.toUnsignedLong(info.getRoundTripMicros()));
    sequences.sentUpTo((int) (info.getFirstSequence() + info.getPackets() - 1), info.getEnded());
    sourceShift = info.getFrames() - frames;
    ended |= info.getEnded();
    if (ended) {
      link.onStreamEnded();
    }
    if (playout != null) {
      playout.align(sourceShift);
      if (info.getEnded()) {
        playout.endAt(frames);
      }
      playout.reach(frames, nowNanos);
    }
  }

  private Playout playout(long firstFrame) {
    if (playout == null) {
      playout = playoutFrom.apply(firstFrame);
      playout.align(sourceShift);
    }
    return playout;
  }

  long nextDeadlineNanos() {
    return Math.min(
        link.deadlineNanos(), playout == null ? Long.MAX_VALUE : playout.nextDeadlineNanos());
  }

  /** See {@link Playout#defer}. */
  void defer() {
    if (playout != null) {
      playout.defer();
    }
  }

  /** When the oldest picture that was put off fell due, or {@code Long.MAX_VALUE}. */
  long deferredNanos() {
    return playout != null && playout.isDeferring() ? playout.nextDeadlineNanos() : Long.MAX_VALUE;
  }

  void catchUp(long nowNanos) {
    if (playout != null) {
      playout.catchUp(nowNanos);
    }
  }

  void advance(long nowNanos) {
    if (salvager.flipsSeen()) {
      queue.expectFlips();
    }
    if (playout != null) {
      // A flipped marker would cut a picture short; the next picture's first packet is surer.
      playout.advance(nowNanos, markersEndPictures && !salvager.flipsSeen());
    }
  }

  void finish() {
    if (playout != null) {
      playout.finish();
    }
    estimator.finish();
  }
}
