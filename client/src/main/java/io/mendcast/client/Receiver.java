package io.mendcast.client;

import io.mendcast.client.decode.DecodeQueue;
import io.mendcast.client.decode.OverloadDetector;
import io.mendcast.client.ingest.Ingest;
import io.mendcast.client.playout.DelayMeter;
import io.mendcast.client.playout.Renderer;
import io.mendcast.client.relay.Relay;
import io.mendcast.client.relay.RelayOutput;
import io.mendcast.client.relay.RelayStats;
import io.mendcast.client.source.Arrival;
import io.mendcast.client.source.PayloadFormats;
import io.mendcast.client.source.Probation;
import io.mendcast.client.source.RtpSource;
import io.mendcast.client.source.StreamOrigin;
import io.mendcast.codec.Codec;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.link.FeedbackGenerator;
import io.mendcast.link.LinkReceiver;
import io.mendcast.link.crypto.Envelope;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.link.ecc.EccDecoder;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.StreamInfo;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns the datagrams of an RTP video stream into one picture for each frame period.
 *
 * <p>It opens no socket and reads no clock. Give it each datagram with {@link #onDatagram}, call
 * {@link #advance} at {@link #nextDeadlineNanos}, and {@link #finish} at the end. Those calls
 * decode, and pass on an {@link io.mendcast.codec.UnsupportedStreamException} from the decoder or
 * an {@link UncheckedIOException} from the reference. Not thread-safe.
 */
public final class Receiver {
  private static final long BEHIND_NANOS = 15_000_000;

  private ReceiverSettings settings;
  private Ingest ingest;
  private boolean accepted;
  private @Nullable Envelope envelope;
  private @Nullable Relay relay;
  private long undecryptable;
  private long unixOffsetNanos;
  private final Function<Codec, VideoDecoder> decoders;
  private final @Nullable Scorer scorer;
  private final EccDecoder ecc = new EccDecoder();
  private final LinkReceiver.Counters linkCounters = new LinkReceiver.Counters();
  private final RtpSession.Counters rtpCounters = new RtpSession.Counters();
  private final DecodeQueue.Counters decodeCounters = new DecodeQueue.Counters();
  private final PsnrEstimator estimator = new PsnrEstimator();
  private final DelayMeter delays = new DelayMeter();
  private final Consumer<byte[]> toSender;
  private final Probation probation = new Probation();
  private final OverloadDetector overload = new OverloadDetector();
  private final Renderer renderer;
  private final ReceiverReporter reporter;
  private @Nullable RtpSession session;
  private long lostInEarlierSessions;
  private long ignoredOnOpening;
  private long listeningSinceNanos;
  private long lastArrivalNanos;

  /**
   * Starts listening at {@code startNanos}.
   *
   * @param decoders makes a decoder for each new sender
   * @param scorer null if there is no reference; the caller closes it
   * @param viewer takes each frame period, in order
   * @param toSender takes the RTCP datagrams that go back
   */
  public Receiver(
      ReceiverSettings settings,
      Function<Codec, VideoDecoder> decoders,
      @Nullable Scorer scorer,
      Consumer<ShownFrame> viewer,
      Consumer<byte[]> toSender,
      long startNanos) {
    this.settings = settings;
    this.decoders = decoders;
    this.scorer = scorer;
    this.toSender =
        datagram -> toSender.accept(envelope == null ? datagram : envelope.seal(datagram));
    listeningSinceNanos = startNanos;

    renderer =
        new Renderer(
            (sourceIndex, format, picture, damage, timing) -> {
              ShownFrame frame =
                  new ShownFrame(
                      sourceIndex,
                      format.frameRate(),
                      picture,
                      damage == null,
                      damage,
                      format.display(),
                      timing,
                      FrameFigures.NONE);
              if (damage != null) {
                delays.add(timing.delayNanos());
              }
              estimator.onShown(frame);
              viewer.accept(
                  frame.with(
                      (scorer == null ? FrameFigures.NONE : scorer.accept(frame))
                          .withPackets(rtpCounters.received, lost())));
            });
    reporter = new ReceiverReporter(settings.ssrc(), this.toSender);
    ingest = newIngest();
  }

  private Ingest newIngest() {
    return new Ingest(settings.latencyNanos(), arrival -> accepted |= onArrival(arrival));
  }

  /** Returns whether the datagram is known to be of the stream that is playing. */
  public boolean onDatagram(byte[] datagram, long nowNanos) {
    return onDatagram(datagram, nowNanos, nowNanos);
  }

  /**
   * Says what to add to the receiver's clock to get the time since 1970, which makes delays more
   * exact.
   */
  public void setUnixOffset(long nanos) {
    unixOffsetNanos = nanos;
  }

  /** Judges lateness by this clock too, so that the time spent decoding counts. */
  void timeWorkBy(LongSupplier nanoClock) {
    renderer.setClock(nanoClock);
  }

  /**
   * Takes a datagram that has waited in a queue. A receiver that is behind takes in all that waits
   * before it plays on, which it does in {@link #advance}. Pictures that it shows behind time are
   * counted as late, and only a backlog that keeps growing makes it skip some.
   */
  public boolean onDatagram(byte[] datagram, long arrivalNanos, long nowNanos) {
    lastArrivalNanos = arrivalNanos;
    if (session != null && nowNanos - arrivalNanos > BEHIND_NANOS) {
      session.defer();
    }
    overload.observe(Math.min(arrivalNanos, deferredNanos()), nowNanos);
    advance(arrivalNanos, nowNanos);
    accepted = false;
    ecc.decode(datagram)
        .ifPresent(
            checked ->
                decrypt(checked.packet())
                    .ifPresent(
                        packet ->
                            ingest.accept(
                                new Arrival(
                                    packet, arrivalNanos, datagram.length, checked.verified()))));
    return accepted;
  }

  private Optional<byte[]> decrypt(byte[] packet) {
    if (envelope != null) {
      return envelope.open(packet);
    }
    undecryptable += Envelope.isSealed(packet) ? 1 : 0;
    return Optional.of(packet).filter(plain -> !Envelope.isSealed(plain));
  }

  /**
   * From now on, only what a sender has encrypted with this is taken, and all that goes back is
   * encrypted.
   */
  public void decryptWith(Passphrase passphrase) {
    envelope = new Envelope(passphrase, Envelope.Role.RECEIVER);
  }

  /** Hands on the repaired stream, and unless it {@code decodes}, does nothing else. */
  public Relay relayTo(RelayOutput output, boolean decodes) {
    relay =
        new Relay(
            settings.ssrc(),
            settings.latencyNanos(),
            !decodes,
            ecc,
            () -> settings.headers(),
            output,
            toSender);
    return relay;
  }

  private boolean onArrival(Arrival arrival) {
    if (relay != null) {
      boolean relayed = relay.accept(arrival);
      if (relay.isExclusive()) {
        return relayed;
      }
    }
    long arrivalNanos = arrival.nanos();
    if (session != null && session.accept(arrival)) {
      reporter.onSenderHeard(arrivalNanos);
      return true;
    }
    probation.hold(arrival);
    Optional<RtpSource> source =
        ControlMessages.streamInfo(arrival.datagram())
            .filter(info -> isVacant(arrivalNanos) && StreamOrigin.isUsable(info))
            .flatMap(probation::announced);
    source.ifPresent(announced -> open(announced, arrivalNanos));
    return source.isPresent();
  }

  /** When {@link #advance} has work to do, or {@link Long#MAX_VALUE} if only a datagram can. */
  public long nextDeadlineNanos() {
    long playoutNanos = session == null ? Long.MAX_VALUE : session.nextDeadlineNanos();
    return Math.min(
        Math.min(playoutNanos, relay == null ? Long.MAX_VALUE : relay.nextDeadlineNanos()),
        Math.min(probation.deadlineNanos(), reporter.deadlineNanos()));
  }

  public void advance(long nowNanos) {
    if (deferredNanos() <= nowNanos) {
      overload.observe(deferredNanos(), nowNanos);
    } else {
      overload.clear();
    }
    advance(nowNanos, nowNanos);
    if (session != null) {
      session.catchUp(nowNanos);
    }
  }

  private long deferredNanos() {
    return session == null ? Long.MAX_VALUE : session.deferredNanos();
  }

  private void advance(long untilNanos, long nowNanos) {
    if (relay != null) {
      relay.advance(untilNanos);
      if (relay.isExclusive()) {
        probation.discard();
      }
    }
    if (probation.deadlineNanos() <= untilNanos) {
      elect(untilNanos);
    }
    renderer.setTime(nowNanos);
    if (session != null) {
      session.advance(untilNanos);
      session.pollFeedback(untilNanos).ifPresent(toSender);
      if (reporter.deadlineNanos() <= untilNanos) {
        reporter.send(session.reception().nextBlock(untilNanos), stats());
      }
    }
  }

  /** Shows what is left of the stream at once, and sends a last report. */
  public void finish(long nowNanos) {
    ingest.flush(Math.min(nowNanos, lastArrivalNanos));
    if (relay != null) {
      relay.finish(nowNanos);
    }
    if (session == null) {
      probation.elected(Long.MAX_VALUE).ifPresent(source -> open(source, nowNanos));
    }
    probation.discard();
    if (session != null) {
      session.finish();
      reporter.send(session.reception().nextBlock(nowNanos), stats());
    }
    if (scorer != null) {
      scorer.finish();
    }
  }

  /** Ends the stream that is playing, and expects another one with this description. */
  void restart(SessionDescription description, long nowNanos) {
    finish(nowNanos);
    lostInEarlierSessions += session == null ? 0 : session.reception().lost();
    session = null;
    listeningSinceNanos = nowNanos;
    settings =
        new ReceiverSettings(
            settings.latencyNanos(), settings.ssrc(), description, settings.mending());
    ingest = newIngest();
  }

  public ReceiverStats stats() {
    EccDecoder.Stats checked = ecc.stats();
    Renderer.Stats frames = renderer.stats();

    RelayStats relayed = relay == null ? RelayStats.NONE : relay.stats();
    // What is both decoded and handed on is counted once.
    RelayStats only = rtpCounters.received > 0 ? RelayStats.NONE : relayed;
    return new ReceiverStats(
        new ReceiverStats.Packets(
            rtpCounters.received + only.received(),
            lost() + only.lost(),
            rtpCounters.late + only.late(),
            rtpCounters.duplicate + only.duplicate(),
            rtpCounters.salvaged),
        new ReceiverStats.Repairs(
            linkCounters.rebuilt() + only.rebuilt(),
            linkCounters.retransmitted() + only.resent(),
            checked.corrected(),
            checked.uncorrectable(),
            decodeCounters.redecoded()),
        new ReceiverStats.Frames(
            frames.shown(),
            frames.frozen(),
            frames.late() + decodeCounters.skipped(),
            frames.seconds()),
        relay != null && relay.isExclusive()
            ? relay.ignored()
            : probation.ignored() + ignoredOnOpening,
        rtpCounters.wireBytes + only.wireBytes() + checked.uncorrectableBytes(),
        rtpCounters.duplicateBytes,
        session == null ? 0 : session.reception().jitterSeconds(),
        decodeCounters.macroblocks(),
        decodeCounters.extractedBits(),
        scorer == null ? Score.NONE : scorer.score(),
        scorer == null ? Score.NONE : scorer.recentScore(),
        estimator.score(),
        estimator.recentScore(),
        relayed,
        envelope == null ? new Envelope.Refusals(0, undecryptable, 0) : envelope.refusals(),
        new ReceiverStats.Timeliness(
            scorer == null ? Score.NONE : scorer.onTimeScore(), delays.overall(), delays.recent()));
  }

  private long lost() {
    return lostInEarlierSessions + (session == null ? 0 : session.reception().lost());
  }

  private boolean isVacant(long nowNanos) {
    return session == null || session.isOver(nowNanos);
  }

  private void elect(long nowNanos) {
    if (isVacant(nowNanos)) {
      probation.elected(nowNanos).ifPresent(source -> open(source, nowNanos));
    } else {
      probation.postpone();
    }
  }

  /** Replays what probation held at the times it came, so that the wait changes no picture. */
  private void open(RtpSource source, long nowNanos) {
    if (session != null) {
      session.finish();
      lostInEarlierSessions += session.reception().lost();
    }
    renderer.setTime(Long.MIN_VALUE);
    session = newSession(source, nowNanos);
    for (Arrival arrival : source.arrivals()) {
      ignoredOnOpening += session.accept(arrival) ? 0 : 1;
    }
    session.advance(nowNanos);
    reporter.onSenderHeard(nowNanos);
  }

  private RtpSession newSession(RtpSource source, long nowNanos) {
    PayloadFormat format = PayloadFormats.of(source, settings.description());
    VideoDecoder decoder = decoders.apply(PayloadFormats.codec(format));
    decoder.readHeaders(settings.headers());
    StreamInfo info = source.info();
    if (scorer != null) {
      scorer.beginStream(info != null);
    }
    if (info != null && info.getWidth() > 0 && info.getHeight() > 0) {
      renderer.open(info.getWidth(), info.getHeight());
    }
    StreamOrigin origin =
        info == null
            ? StreamOrigin.inferred(source, settings.statedFrameRate(), format, decoder)
            : StreamOrigin.announced(info, source, nowNanos, listeningSinceNanos);
    DecodeQueue queue =
        new DecodeQueue(decoder, format, settings.mending(), overload, decodeCounters);
    FeedbackGenerator feedback =
        info != null && info.getTakesReports()
            ? new FeedbackGenerator(
                settings.ssrc(),
                () ->
                    LinkReport.newBuilder()
                        .setDecodesHighProfile(relay == null)
                        .setBacklogMicros(overload.backlogNanos() / 1000)
                        .build(),
                info,
                !origin.fromStart(),
                settings.latencyNanos(),
                format::showsKeyPicture,
                ecc,
                origin.nanos())
            : null;
    LinkReceiver link =
        new LinkReceiver(source.ssrc(), source.payloadType(), feedback, linkCounters);
    return new RtpSession(
        source,
        origin,
        settings.latencyNanos(),
        unixOffsetNanos,
        link,
        queue,
        renderer,
        estimator,
        rtpCounters);
  }
}
