package io.mendcast.client.relay;

import io.mendcast.client.jitter.PlayoutClock;
import io.mendcast.client.rtp.ReceptionStatistics;
import io.mendcast.client.rtp.SequenceTracker;
import io.mendcast.client.rtp.Ticks;
import io.mendcast.client.source.Arrival;
import io.mendcast.client.source.RtpSource;
import io.mendcast.link.FeedbackGenerator;
import io.mendcast.link.LinkReceiver;
import io.mendcast.link.tunnel.DatagramUnpacker;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Repairs one source's packets, and gives them out in order. */
final class RelaySession {
  private static final long SETTLING_NANOS = Ticks.SECOND_NANOS;
  private static final int REMEMBERED = 1 << 14;
  private static final int MAX_UNVERIFIED_STEP = 512;

  /** In so long an outage, the sequence numbers of a fast stream may go halfway round. */
  private static final long LONGEST_OUTAGE_NANOS = 3 * Ticks.SECOND_NANOS;

  private final int ssrc;
  private final long latencyNanos;
  private final boolean carriesDatagrams;
  private final RelayOutput out;
  private final SequenceTracker sequences;
  private final ReceptionStatistics reception;
  private final LinkReceiver.Counters repairs = new LinkReceiver.Counters();
  private final LinkReceiver link;
  private final PlayoutClock clock;
  private final ReorderQueue playout = new ReorderQueue(false, this::play);
  private final ReorderQueue settling;
  private final DatagramUnpacker unpacker = new DatagramUnpacker();
  private final long[] seen = new long[REMEMBERED];
  private final long firstNanos;
  private long lastNanos;
  private long newestTicks;
  private int newestNumber;
  private boolean ended;
  private long received;
  private long late;
  private long duplicate;
  private long missed;
  private long forwarded;
  private long wireBytes;

  /** {@code feedback} is null unless this is what answers the sender. */
  RelaySession(
      RtpSource source,
      boolean carriesDatagrams,
      @Nullable FeedbackGenerator feedback,
      long latencyNanos,
      RelayOutput out,
      long nowNanos) {
    this.carriesDatagrams = carriesDatagrams;
    this.latencyNanos = latencyNanos;
    this.out = out;
    StreamInfo info = source.info();
    ssrc = source.ssrc();
    sequences =
        new SequenceTracker(
            info == null
                ? source.packets().get(0).sequence()
                : info.getFirstSequence() + info.getPackets());
    reception = new ReceptionStatistics(ssrc, sequences);
    link = new LinkReceiver(ssrc, source.payloadType(), feedback, repairs);
    clock = new PlayoutClock(latencyNanos, 0, nowNanos);
    settling = new ReorderQueue(true, (packet, missing) -> out.onSettledPacket(packet));
    Arrays.fill(seen, Long.MIN_VALUE);
    firstNanos = nowNanos;
    lastNanos = nowNanos;
  }

  int ssrc() {
    return ssrc;
  }

  boolean carriesDatagrams() {
    return carriesDatagrams;
  }

  boolean isOver(long nowNanos) {
    return ended || nowNanos - lastNanos >= Ticks.SECOND_NANOS;
  }

  boolean hasLostTrack(long nowNanos) {
    return carriesDatagrams && nowNanos - lastNanos >= LONGEST_OUTAGE_NANOS;
  }

  /** Returns false if the datagram is not of this source. */
  boolean accept(Arrival arrival) {
    byte[] datagram = arrival.datagram();
    if (Rtcp.isRtcp(datagram)) {
      if (ByteBuffer.wrap(datagram).getInt(4) != ssrc) {
        return false;
      }
      reception.onRtcp(datagram, arrival.nanos());
      ended |= ControlMessages.streamInfo(datagram).filter(StreamInfo::getEnded).isPresent();
    } else {
      // With no checksum, a far number is a flipped bit, or the start of another stream.
      if (!arrival.verified()
          && received > 0
          && datagram.length >= RtpPacket.HEADER_BYTES
          && Math.abs((short) (ByteBuffer.wrap(datagram).getShort(2) - newestNumber))
              > MAX_UNVERIFIED_STEP
          && ByteBuffer.wrap(datagram).getInt(8) == ssrc) {
        return false;
      }
      List<LinkReceiver.Received> packets = link.unpack(datagram, arrival.nanos());
      if (packets.isEmpty()) {
        return false;
      }
      packets.forEach(each -> admit(each, arrival.nanos()));
    }
    wireBytes += arrival.sentBytes() + RtpPacket.IP_UDP_BYTES;
    link.onDatagram(arrival.sentBytes(), arrival.nanos());
    lastNanos = Math.max(lastNanos, arrival.nanos());
    return true;
  }

  private void admit(LinkReceiver.Received arrived, long nowNanos) {
    RtpPacket packet = arrived.packet();
    long sequence = sequences.placeVerified(packet.sequence()).sequence();
    boolean direct = arrived.path() == LinkReceiver.Path.DIRECT;
    boolean known = seen[Math.floorMod(sequence, REMEMBERED)] == sequence;
    seen[Math.floorMod(sequence, REMEMBERED)] = sequence;
    long ticks =
        received == 0 ? packet.timestamp() : newestTicks + (packet.timestamp() - (int) newestTicks);
    newestTicks = ticks;
    if (direct || !known) {
      link.onPacket(arrived, sequence, Ticks.toNanos(ticks), nowNanos);
    }
    if (known) {
      duplicate += direct ? 1 : 0;
      return;
    }
    if (direct) {
      received++;
      newestNumber = packet.sequence();
      sequences.countReceived();
      reception.onPacket(ticks, nowNanos);
      clock.observe(ticks, nowNanos);
    }
    // Timestamps of video may step back or stand still, so there the time of arrival counts.
    long dueNanos =
        Math.min(
            nowNanos + latencyNanos, carriesDatagrams ? clock.dueNanos(ticks) : Long.MAX_VALUE);
    late += playout.add(sequence, packet, dueNanos) ? 0 : 1;
    if (!carriesDatagrams) {
      var unused = settling.add(sequence, packet, dueNanos + SETTLING_NANOS);
    }
  }

  private void play(RtpPacket packet, long missing) {
    missed += missing;
    if (carriesDatagrams) {
      unpacker.read(
          packet.payload(),
          missing > 0,
          (flow, datagram) -> {
            forwarded++;
            out.onDatagram(flow, datagram);
          });
    } else {
      forwarded++;
      out.onPacket(packet);
    }
  }

  long nextDeadlineNanos() {
    return Math.min(
        link.deadlineNanos(), Math.min(playout.nextDeadlineNanos(), settling.nextDeadlineNanos()));
  }

  void release(long nowNanos) {
    playout.release(nowNanos);
    settling.release(nowNanos);
  }

  Optional<byte[]> pollFeedback(long nowNanos) {
    return link.pollFeedback(reception::nextBlock, nowNanos);
  }

  RelayStats stats() {
    return new RelayStats(
        received,
        reception.lost(),
        late,
        duplicate,
        repairs.rebuilt(),
        repairs.retransmitted(),
        missed,
        forwarded,
        wireBytes,
        (double) (lastNanos - firstNanos) / Ticks.SECOND_NANOS);
  }
}
