package io.mendcast.link;

import io.mendcast.link.fec.FecDecoder;
import io.mendcast.link.rtx.RtxPacket;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtp.RtpPacket;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The receiving half of the link, for one stream: gets lost packets back by FEC and by RTX.
 * Datagrams come to it from an {@code EccDecoder}. Not thread-safe; does no I/O and reads no clock.
 */
public final class LinkReceiver {
  /** How a packet came to hand. */
  public enum Path {
    DIRECT,
    RTX,
    FEC
  }

  /** A packet as its sender made it. */
  public record Received(RtpPacket packet, Path path) {}

  /** Totals, which the streams of one receiver may share. */
  public static final class Counters {
    private long rebuilt;
    private long retransmitted;

    public long rebuilt() {
      return rebuilt;
    }

    public long retransmitted() {
      return retransmitted;
    }
  }

  private final int ssrc;
  private final int payloadType;
  private final @Nullable FeedbackGenerator feedback;
  private final Counters counters;
  private final FecDecoder fec = new FecDecoder();

  /** {@code feedback} is null unless the sender listens. */
  public LinkReceiver(
      int ssrc, int payloadType, @Nullable FeedbackGenerator feedback, Counters counters) {
    this.ssrc = ssrc;
    this.payloadType = payloadType;
    this.feedback = feedback;
    this.counters = counters;
  }

  /**
   * The packet in a datagram and those that FEC now rebuilds, or none if it is of another stream.
   */
  public List<Received> unpack(byte[] datagram, long nowNanos) {
    Optional<RtpPacket> travelled = RtpPacket.parse(datagram);
    Optional<Received> identified = travelled.flatMap(this::identify);
    if (feedback != null && identified.isPresent()) {
      feedback.onArrival(travelled.orElseThrow(), nowNanos);
    }
    return identified.stream()
        .flatMap(
            own ->
                Stream.concat(
                    Stream.of(own),
                    fec.read(datagram, own.packet).stream()
                        .map(packet -> new Received(packet, Path.FEC))))
        .toList();
  }

  private Optional<Received> identify(RtpPacket packet) {
    return packet.ssrc() == ssrc && packet.payloadType() == payloadType
        ? Optional.of(new Received(packet, Path.DIRECT))
        : RtxPacket.unwrap(packet, ssrc, payloadType)
            .map(original -> new Received(original, Path.RTX));
  }

  /**
   * Notes a packet that is the first copy to come, or came directly, by its extended sequence
   * number and its media time.
   */
  public void onPacket(Received received, long sequence, long mediaNanos, long nowNanos) {
    counters.retransmitted += received.path == Path.RTX ? 1 : 0;
    counters.rebuilt += received.path == Path.FEC ? 1 : 0;
    if (feedback != null) {
      feedback.onPacket(received, sequence, mediaNanos, nowNanos);
    }
  }

  /** Notes any datagram from the sender, RTCP too. */
  public void onDatagram(int bytes, long nowNanos) {
    if (feedback != null) {
      feedback.onDatagram(bytes, nowNanos);
    }
  }

  public void requestKeyframe() {
    if (feedback != null) {
      feedback.requestKeyframe();
    }
  }

  public void onStreamEnded() {
    if (feedback != null) {
      feedback.onStreamEnded();
    }
  }

  public long deadlineNanos() {
    return feedback == null ? Long.MAX_VALUE : feedback.deadlineNanos();
  }

  /** The RTCP datagram to send to the sender now, if any. */
  public Optional<byte[]> pollFeedback(LongFunction<ReportBlock> blockAt, long nowNanos) {
    return feedback != null && feedback.deadlineNanos() <= nowNanos
        ? Optional.of(feedback.next(blockAt, nowNanos))
        : Optional.empty();
  }
}
