package io.mendcast.client.relay;

import com.google.protobuf.ByteString;
import io.mendcast.client.source.Arrival;
import io.mendcast.client.source.PayloadFormats;
import io.mendcast.client.source.Probation;
import io.mendcast.client.source.RtpSource;
import io.mendcast.link.FeedbackGenerator;
import io.mendcast.link.ecc.EccDecoder;
import io.mendcast.link.tunnel.DatagramPacker;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.ReturnedDatagram;
import io.mendcast.proto.v1.StreamInfo;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows one sender after another, and hands on their repaired streams. Not thread-safe; does no
 * I/O and reads no clock.
 */
public final class Relay {
  /** What goes back is limited, since it takes no part in congestion control. */
  private static final long RETURN_INTERVAL_NANOS = 10_000_000;

  private static final int MAX_RETURNED_BYTES = 1000;

  private final int ownSsrc;
  private final long latencyNanos;
  private final boolean alone;
  private final EccDecoder ecc;
  private final RelayOutput out;
  private final Supplier<List<byte[]>> headers;
  private final Consumer<byte[]> toSender;
  private final Probation probation = new Probation();
  private @Nullable RelaySession session;
  private @Nullable FeedbackGenerator feedback;
  private RelayStats earlier = RelayStats.NONE;
  private long returnNanos = Long.MIN_VALUE / 2;

  /** Unless it is {@code alone}, a decoder gets the same video, and that answers the sender. */
  public Relay(
      int ownSsrc,
      long latencyNanos,
      boolean alone,
      EccDecoder ecc,
      Supplier<List<byte[]>> headers,
      RelayOutput out,
      Consumer<byte[]> toSender) {
    this.headers = headers;
    this.ownSsrc = ownSsrc;
    this.latencyNanos = latencyNanos;
    this.alone = alone;
    this.ecc = ecc;
    this.out = out;
    this.toSender = toSender;
  }

  /** Whether what arrives now is for no decoder. */
  public boolean isExclusive() {
    return alone || (session != null && session.carriesDatagrams());
  }

  /** Returns whether the datagram is known to be of the stream that is handed on. */
  public boolean accept(Arrival arrival) {
    if (session != null && !session.hasLostTrack(arrival.nanos()) && session.accept(arrival)) {
      return true;
    }
    probation.hold(arrival);
    Optional<RtpSource> source =
        ControlMessages.streamInfo(arrival.datagram())
            .filter(info -> isVacant(arrival.nanos()))
            .flatMap(probation::announced);
    source.ifPresent(announced -> open(announced, arrival.nanos()));
    return source.isPresent();
  }

  private boolean isVacant(long nowNanos) {
    return session == null || session.isOver(nowNanos);
  }

  private void open(RtpSource source, long nowNanos) {
    endSession();
    StreamInfo info = source.info();
    String encoding = PayloadFormats.nameOf(source);
    boolean datagrams = encoding.equals(DatagramPacker.ENCODING);
    out.begin(encoding, headers.get());
    feedback =
        info != null && info.getTakesReports() && (alone || datagrams)
            // What is handed on may go to any player, so High profile is not asked for.
            ? new FeedbackGenerator(
                ownSsrc,
                LinkReport::getDefaultInstance,
                info,
                info.getPackets() > source.packets().size(),
                latencyNanos,
                PayloadFormat.named(encoding)
                    .<Predicate<byte[]>>map(format -> format::showsKeyPicture)
                    .orElse(payload -> true),
                ecc,
                nowNanos)
            : null;
    RelaySession opened =
        new RelaySession(source, datagrams, feedback, latencyNanos, out, nowNanos);
    session = opened;
    source.arrivals().forEach(opened::accept);
  }

  private void endSession() {
    if (session != null) {
      session.release(Long.MAX_VALUE);
      earlier = earlier.plus(session.stats());
    }
    session = null;
  }

  public long nextDeadlineNanos() {
    return Math.min(
        probation.deadlineNanos(), session == null ? Long.MAX_VALUE : session.nextDeadlineNanos());
  }

  public void advance(long nowNanos) {
    if (probation.deadlineNanos() <= nowNanos) {
      elect(nowNanos, nowNanos);
    }
    if (session != null) {
      session.release(nowNanos);
      session.pollFeedback(nowNanos).ifPresent(toSender);
    }
  }

  /** Packets with ECC are Mendcast's, and wait for their sender to say what they are. */
  private void elect(long untilNanos, long nowNanos) {
    if (isVacant(nowNanos) && !probation.holdsVerified()) {
      probation.elected(untilNanos).ifPresent(source -> open(source, nowNanos));
    } else {
      probation.postpone();
    }
  }

  /** Gives out what is left at once. */
  public void finish(long nowNanos) {
    if (session == null) {
      elect(Long.MAX_VALUE, nowNanos);
    }
    probation.discard();
    endSession();
  }

  /** Asks the sender for a keyframe, if this is what answers it. */
  public void requestKeyframe() {
    if (feedback != null) {
      feedback.requestKeyframe();
    }
  }

  /** Sends RTCP from a flow's destination back to its source. */
  public void handBack(int flow, byte[] datagram, long nowNanos) {
    if (session != null
        && session.carriesDatagrams()
        && Rtcp.isRtcp(datagram)
        && datagram.length <= MAX_RETURNED_BYTES
        && nowNanos >= returnNanos - 10 * RETURN_INTERVAL_NANOS) {
      returnNanos = Math.max(returnNanos, nowNanos) + RETURN_INTERVAL_NANOS;
      toSender.accept(
          Rtcp.write(
              List.of(
                  new RtcpPacket.ReceiverReport(ownSsrc, List.of()),
                  new RtcpPacket.SourceDescription(ownSsrc, HexFormat.of().toHexDigits(ownSsrc)),
                  ControlMessages.wrap(
                      ownSsrc,
                      ReturnedDatagram.newBuilder()
                          .setSsrc(session.ssrc())
                          .setFlow(flow)
                          .setData(ByteString.copyFrom(datagram))
                          .build()))));
    }
  }

  public long ignored() {
    return probation.ignored();
  }

  public RelayStats stats() {
    return session == null ? earlier : earlier.plus(session.stats());
  }
}
