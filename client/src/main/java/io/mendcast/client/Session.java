package io.mendcast.client;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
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
      long latencyNanos,
      DecodeQueue queue,
      Screen screen,
      Counters counters) {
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
    if (!acceptRtp(arrival) && !acceptRtcp(arrival)) {
      return false;
    }
    counters.wireBytes += arrival.datagram().length + RtpPacket.IP_UDP_BYTES;
    lastHeardNanos = arrival.nanos();
    advance(arrival.nanos());
    return true;
  }

  private boolean acceptRtp(Arrival arrival) {
    HeaderMender.Mended mended = mender.mend(arrival.datagram()).orElse(null);
    if (mended == null) {
      return false;
    }
    long clockTicks = clock.arrivingTicks(arrival.nanos());
    OptionalLong ticks =
        timeline.place(mended.packet().timestamp(), clockTicks, mender.flipsSeen());
    ticks.ifPresent(placed -> admit(mended, placed, arrival));
    return ticks.isPresent();
  }

  private void admit(HeaderMender.Mended mended, long ticks, Arrival arrival) {
    RtpPacket packet = mended.packet();
    Sequencer.Position position = sequencer.place(packet.sequence(), mender.flipsSeen());
    long frame = Math.round(ticks / period);
    if (duplicates.isCopy(position.sequence(), frame, packet.payload())) {
      counters.packetsDuplicate++;
      counters.duplicateBytes += arrival.datagram().length + RtpPacket.IP_UDP_BYTES;
      return;
    }
    boolean renumbered = (position.sequence() & 0xFFFF) != packet.sequence();
    boolean retimed = ticks != timeline.ticksOf(packet.timestamp());
    counters.packetsSalvaged += mended.restored() || renumbered || retimed ? 1 : 0;
    counters.packetsReceived++;
    sequencer.countReceived();
    reception.onPacket(ticks, arrival.nanos());
    watchMarker(packet);
    counters.packetsLate += playout(frame).add(ticks, position, packet, arrival.nanos()) ? 0 : 1;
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
    return playout == null ? Long.MAX_VALUE : playout.nextDeadlineNanos();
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
  }
}
