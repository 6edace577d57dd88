package io.mendcast.client;

import io.mendcast.codec.Codec;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtp.PayloadFormat;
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
  private final ReceiverSettings settings;
  private final Function<Codec, VideoDecoder> decoders;
  private final @Nullable Scorer scorer;
  private final long startNanos;
  private final Counters counters = new Counters();
  private final Gate gate = new Gate(counters);
  private final Consumer<byte[]> toSender;
  private final Probation probation = new Probation(counters);
  private final Backlog backlog = new Backlog();
  private final Screen screen;
  private final Feedback feedback;
  private @Nullable Session session;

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
    this.toSender = toSender;
    this.startNanos = startNanos;
    screen = new Screen(scorer == null ? viewer : viewer.andThen(scorer::accept), counters);
    feedback = new Feedback(settings.ssrc(), toSender);
  }

  /** Returns whether the datagram is known to be of the stream that is playing. */
  public boolean onDatagram(byte[] datagram, long nowNanos) {
    return onDatagram(datagram, nowNanos, nowNanos);
  }

  /** Judges lateness by this clock too, so that the time spent decoding counts. */
  void timeWorkBy(LongSupplier nanoClock) {
    screen.setClock(nanoClock);
  }

  /**
   * Takes a datagram that has waited in a queue. Deadlines go by its arrival, so a busy machine
   * shows the same pictures; those that it shows behind time are counted as late. Only a {@link
   * Backlog} that keeps growing makes it skip some.
   */
  public boolean onDatagram(byte[] datagram, long arrivalNanos, long nowNanos) {
    backlog.observe(arrivalNanos, nowNanos);
    advance(arrivalNanos, nowNanos);
    return gate.admit(datagram, arrivalNanos).map(this::onArrival).orElse(false);
  }

  private boolean onArrival(Arrival arrival) {
    long arrivalNanos = arrival.nanos();
    if (session != null && session.accept(arrival)) {
      feedback.onSenderHeard(arrivalNanos);
      return true;
    }
    probation.hold(arrival);
    Optional<Source> source =
        ControlMessages.streamInfo(arrival.datagram())
            .filter(info -> isVacant(arrivalNanos) && Origin.isUsable(info))
            .flatMap(probation::announced);
    source.ifPresent(announced -> open(announced, arrivalNanos));
    return source.isPresent();
  }

  /** When {@link #advance} has work to do, or {@link Long#MAX_VALUE} if only a datagram can. */
  public long nextDeadlineNanos() {
    long playoutNanos = session == null ? Long.MAX_VALUE : session.nextDeadlineNanos();
    return Math.min(playoutNanos, Math.min(probation.deadlineNanos(), feedback.deadlineNanos()));
  }

  public void advance(long nowNanos) {
    backlog.clear();
    advance(nowNanos, nowNanos);
  }

  private void advance(long untilNanos, long nowNanos) {
    if (probation.deadlineNanos() <= untilNanos) {
      elect(untilNanos);
    }
    screen.setTime(nowNanos);
    if (session != null) {
      session.advance(untilNanos);
      session.request(untilNanos).ifPresent(toSender);
      if (feedback.deadlineNanos() <= untilNanos) {
        feedback.send(session.reception().nextBlock(untilNanos), stats());
      }
    }
  }

  /** Shows what is left of the stream at once, and sends a last report. */
  public void finish(long nowNanos) {
    if (session == null) {
      probation.elected(Long.MAX_VALUE).ifPresent(source -> open(source, nowNanos));
    }
    probation.discard();
    if (session != null) {
      session.finish();
      feedback.send(session.reception().nextBlock(nowNanos), stats());
    }
  }

  public ReceiverStats stats() {

    return session == null
        ? counters.snapshot(0, 0, scorer)
        : counters.snapshot(
            session.reception().lost(), session.reception().jitterSeconds(), scorer);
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
  private void open(Source source, long nowNanos) {
    if (session != null) {
      session.finish();
      counters.packetsLostEarlier += session.reception().lost();
    }
    screen.setTime(Long.MIN_VALUE);
    session = newSession(source, nowNanos);
    for (Arrival arrival : source.arrivals()) {
      counters.datagramsIgnored += session.accept(arrival) ? 0 : 1;
    }
    session.advance(nowNanos);
    feedback.onSenderHeard(nowNanos);
  }

  private Session newSession(Source source, long nowNanos) {
    PayloadFormat format = Encodings.of(source, settings.description());
    VideoDecoder decoder = decoders.apply(Encodings.codec(format));
    decoder.readHeaders(settings.headers());
    StreamInfo info = source.info();
    if (info != null && info.getWidth() > 0 && info.getHeight() > 0) {
      screen.open(info.getWidth(), info.getHeight());
    }
    Origin origin =
        info == null
            ? Origin.inferred(source, settings, format, decoder)
            : Origin.announced(info, source, nowNanos, startNanos);
    DecodeQueue queue = new DecodeQueue(decoder, format, settings.mending(), backlog, counters);
    return new Session(source, origin, settings, queue, screen, counters);
  }
}
