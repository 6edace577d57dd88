package io.mendcast.client.source;

import io.mendcast.client.rtp.Ticks;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.StreamInfo;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds datagrams until they show which stream to play (RFC 3550, A.1). No single header can be
 * believed, so that takes a checksummed {@link StreamInfo}, or else a second's majority.
 */
public final class Probation {
  private static final long WAIT_NANOS = Ticks.SECOND_NANOS;
  private static final long KEEP_NANOS = 3 * Ticks.SECOND_NANOS;
  private static final long RETRY_NANOS = Ticks.SECOND_NANOS / 10;
  private static final int MAX_STEP = 8;
  private static final int MAX_DATAGRAMS = 8192;
  private static final int MAX_BYTES = 16 << 20;

  private final ArrayDeque<Arrival> held = new ArrayDeque<>();
  private int heldBytes;
  private long ignored;
  private long deadlineNanos = Long.MAX_VALUE;

  /** Datagrams that were dropped, as of no stream that was played. */
  public long ignored() {
    return ignored;
  }

  public void hold(Arrival arrival) {
    while (!held.isEmpty() && (isFull() || arrival.nanos() - held.element().nanos() > KEEP_NANOS)) {
      heldBytes -= held.remove().datagram().length;
      ignored++;
    }
    held.add(arrival);
    heldBytes += arrival.datagram().length;
    long ripeNanos = Math.max(held.element().nanos() + WAIT_NANOS, arrival.nanos() + RETRY_NANOS);
    deadlineNanos = Math.min(deadlineNanos, ripeNanos);
  }

  private boolean isFull() {
    return held.size() >= MAX_DATAGRAMS || heldBytes >= MAX_BYTES;
  }

  /** When to stop waiting for a {@link StreamInfo}. */
  public long deadlineNanos() {
    return deadlineNanos;
  }

  public boolean holdsVerified() {
    return held.stream().anyMatch(Arrival::verified);
  }

  /** Leaves what is held alone until more comes. */
  public void postpone() {
    deadlineNanos = Long.MAX_VALUE;
  }

  public Optional<RtpSource> announced(StreamInfo info) {
    List<RtpPacket> packets = packets(info.getSsrc(), info.getPayloadType());
    return info.getEnded() && packets.isEmpty()
        ? Optional.empty()
        : Optional.of(release(info.getSsrc(), info.getPayloadType(), packets, info));
  }

  /**
   * The stream that most of the packets belong to, if they follow one another as RTP does. A slow
   * one is given longer, so that a second picture can show its frame rate.
   */
  public Optional<RtpSource> elected(long nowNanos) {
    postpone();
    int ssrc = likeliestSsrc();
    int type = commonest(packets().filter(p -> p.ssrc() == ssrc).map(RtpPacket::payloadType));
    List<RtpPacket> packets = packets(ssrc, type);
    if (IntStream.range(1, packets.size())
        .noneMatch(i -> follows(packets.get(i), packets.get(i - 1)))) {
      return Optional.empty();
    }
    long latestNanos = held.element().nanos() + KEEP_NANOS;
    if (nowNanos < latestNanos
        && packets.stream().map(RtpPacket::timestamp).distinct().count() == 1) {
      deadlineNanos = latestNanos;
      return Optional.empty();
    }
    return Optional.of(release(ssrc, type, packets, null));
  }

  /** Audio on the same port may well have more packets than the video. */
  private int likeliestSsrc() {
    int first = commonest(packets().map(RtpPacket::ssrc));
    int second = commonest(packets().map(RtpPacket::ssrc).filter(ssrc -> ssrc != first));
    return isOtherEncoding(first)
            && packets().filter(packet -> packet.ssrc() == second).count() > 2
            && !isOtherEncoding(second)
        ? second
        : first;
  }

  private boolean isOtherEncoding(int ssrc) {
    List<RtpPacket> own = packets().filter(packet -> packet.ssrc() == ssrc).toList();
    return EncodingDetector.otherEncoding(
            own, new RtpSource(ssrc, 0, List.copyOf(held), own, null).seconds())
        .isPresent();
  }

  private static boolean follows(RtpPacket packet, RtpPacket earlier) {
    int steps = (short) (packet.sequence() - earlier.sequence());
    return steps > 0 && steps <= MAX_STEP;
  }

  /** Counts what is still held as ignored. */
  public void discard() {
    ignored += held.size();
    clear();
  }

  private RtpSource release(
      int ssrc, int type, List<RtpPacket> packets, @Nullable StreamInfo info) {
    RtpSource source = new RtpSource(ssrc, type, List.copyOf(held), packets, info);
    clear();
    return source;
  }

  private void clear() {
    held.clear();
    heldBytes = 0;
    postpone();
  }

  private List<RtpPacket> packets(int ssrc, int payloadType) {
    return packets().filter(p -> p.ssrc() == ssrc && p.payloadType() == payloadType).toList();
  }

  private Stream<RtpPacket> packets() {
    return held.stream()
        .map(Arrival::datagram)
        .filter(datagram -> !Rtcp.isRtcp(datagram))
        .flatMap(datagram -> RtpPacket.parse(datagram).stream());
  }

  private static int commonest(Stream<Integer> values) {
    Map<Integer, Long> counts =
        values.collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
