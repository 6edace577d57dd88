package io.mendcast.client;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Receives one source: checks each of its datagrams, and hands the packets to the playout. */
final class Session {
  private static final long SILENCE_NANOS = Ticks.SECOND_NANOS;
  private static final long MAX_LEAD_TICKS = 60 * Ticks.SECOND;

  private final int ssrc;
  private final double period;
  private final Counters counters;
  private final HeaderMender mender;
  private final Timeline timeline;
  private final Sequencer sequencer;
  private final Duplicates duplicates = new Duplicates();
  private final Reception reception;
  private final Recovery recovery;
  private final PlayoutClock clock;
  private final DecodeQueue queue;
  private final Function<Long, Playout> playoutFrom;
  private @Nullable Playout playout;
  private @Nullable RtpPacket previous;
  private long sourceShift;
  private boolean markersEndPictures = true;
  private boolean ended;
  private long lastHeardNanos;

  Session(
      Source source,
      Origin origin,
      ReceiverSettings settings,
      DecodeQueue queue,
      Screen screen,
      Counters counters) {
    long latencyNanos = settings.latencyNanos();
    this.queue = queue;
    this.counters = counters;
    StreamInfo info = source.info();
    ssrc = source.ssrc();
    period = Ticks.period(origin.rate());
    mender = new HeaderMender(source);
    timeline =
        new Timeline(origin.timestamp(), origin.ticks(), origin.rate(), info != null, latencyNanos);
    sequencer = new Sequencer(origin.sequence());
    reception = new Reception(ssrc, sequencer);
    clock = new PlayoutClock(latencyNanos, origin.ticks(), origin.nanos());
    playoutFrom = frame -> new Playout(origin.rate(), frame, clock, queue, screen);
    if (info == null) {
      clock.observe(origin.ticks(), origin.nanos());
    }
    recovery = new Recovery(source, origin, settings, counters);
    if (origin.fromStart()) {
      sequencer.expectFrom(info == null ? origin.sequence() : info.getFirstSequence());
      playout(0);
    }
  }

  Reception reception() {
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
    recovery.onSenderHeard(arrival.nanos());
    lastHeardNanos = arrival.nanos();
    advance(arrival.nanos());
    return true;
  }

  /** A guarded packet needs no mending, and may bring others with it. */
  private boolean acceptVerified(Arrival arrival) {
    List<Recovery.Obtained> packets = recovery.unpack(arrival.datagram());
    for (Recovery.Obtained obtained : packets) {
      RtpPacket packet = obtained.packet();
      timeline
          .place(packet.timestamp(), clock.arrivingTicks(arrival.nanos()), false)
          .ifPresent(
              ticks -> {
                Sequencer.Position position = sequencer.placeVerified(packet.sequence());
                if (obtained.way() == Recovery.Way.DIRECT) {
                  recovery.note(obtained, position.sequence(), ticks, arrival.nanos());
                  admit(new HeaderMender.Mended(packet, false), position, ticks, arrival);
                } else if (!duplicates.isCopy(
                    position.sequence(), Math.round(ticks / period), packet.payload())) {
                  recovery.note(obtained, position.sequence(), ticks, arrival.nanos());
                  play(packet, position, ticks, arrival.nanos());
                }
              });
    }
    return !packets.isEmpty();
  }

  /** What to send to the sender now, if anything. */
  Optional<byte[]> request(long nowNanos) {
    return recovery.request(reception, nowNanos);
  }

  private boolean acceptRtp(Arrival arrival) {
    HeaderMender.Mended mended = mender.mend(arrival.datagram()).orElse(null);
    if (mended == null) {
      return false;
    }
    long clockTicks = clock.arrivingTicks(arrival.nanos());
    OptionalLong ticks =
        timeline.place(mended.packet().timestamp(), clockTicks, mender.flipsSeen());
    ticks.ifPresent(
        placed ->
            admit(
                mended,
                sequencer.place(mended.packet().sequence(), mender.flipsSeen()),
                placed,
                arrival));
    return ticks.isPresent();
  }

  private void admit(
      HeaderMender.Mended mended, Sequencer.Position position, long ticks, Arrival arrival) {
    RtpPacket packet = mended.packet();
    long frame = Math.round(ticks / period);
    if (duplicates.isCopy(position.sequence(), frame, packet.payload())) {
      counters.packetsDuplicate++;
      counters.duplicateBytes += arrival.sentBytes() + RtpPacket.IP_UDP_BYTES;
      return;
    }
    boolean renumbered = (position.sequence() & 0xFFFF) != packet.sequence();
    boolean retimed = ticks != timeline.ticksOf(packet.timestamp());
    counters.packetsSalvaged += mended.restored() || renumbered || retimed ? 1 : 0;
    counters.packetsReceived++;
    sequencer.countReceived();
    reception.onPacket(ticks, arrival.nanos());
    watchMarker(packet);
    play(packet, position, ticks, arrival.nanos());
  }

  private void play(RtpPacket packet, Sequencer.Position position, long ticks, long nowNanos) {
    counters.packetsLate +=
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
    if (!mender.isOurRtcp(arrival.datagram())) {
      return false;
    }
    reception.onRtcp(arrival);
    ControlMessages.signatures(arrival.datagram())
        .filter(message -> message.getSsrc() == ssrc)
        .ifPresent(counters.estimator::onSignatures);
    ControlMessages.streamInfo(arrival.datagram())
        .filter(info -> info.getSsrc() == ssrc && Origin.isUsable(info))
        .ifPresent(info -> onInfo(info, arrival.nanos()));
    return true;
  }

  private void onInfo(StreamInfo info, long nowNanos) {
    long sentTicks = Origin.rateOf(info).ticksAt(info.getFrames(), Ticks.SECOND);
    long ticks = timeline.ticksOf(info.getFirstTimestamp() + (int) sentTicks);
    if (ticks > clock.arrivingTicks(nowNanos) + MAX_LEAD_TICKS) {
      return;
    }
    long frames = Math.round(ticks / period);
    timeline.reach(ticks);
    sequencer.sentUpTo((int) (info.getFirstSequence() + info.getPackets() - 1), info.getEnded());
    sourceShift = info.getFrames() - frames;
    ended |= info.getEnded();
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
        recovery.deadlineNanos(), playout == null ? Long.MAX_VALUE : playout.nextDeadlineNanos());
  }

  void advance(long nowNanos) {
    if (mender.flipsSeen()) {
      queue.expectFlips();
    }
    if (playout != null) {
      // A flipped marker would cut a picture short; the next picture's first packet is surer.
      playout.advance(nowNanos, markersEndPictures && !mender.flipsSeen());
    }
  }

  void finish() {
    if (playout != null) {
      playout.finish();
    }
    counters.estimator.finish();
  }
}
