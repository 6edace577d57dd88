package io.mendcast.lab.virtual;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.ReceiverStats;
import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proxy.Direction;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.server.SenderStats;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The live programs' sender and receiver, at the two ends of a {@link VirtualLink}. */
public final class VideoFlow implements Flow, Closeable {
  /**
   * What is sent, and how it is received.
   *
   * @param input is read once to send and once to score
   */
  public record Setup(
      SourceSpec input,
      EncoderSettings coding,
      SchemeSpec scheme,
      LinkKnowledge knowledge,
      Duration latency,
      Concealment concealment,
      boolean mending) {}

  private final VirtualLink link;
  private final VideoSource source;
  private final VideoEncoder encoder;
  private final Scorer scorer;
  private final Picture picture;
  private final Sender sender;
  private final Receiver receiver;
  private BooleanSupplier isStopped = () -> false;

  public VideoFlow(
      VirtualLink link, Setup setup, long seed, long startNanos, Consumer<ShownFrame> viewer)
      throws IOException {
    this.link = link;
    // Notices about the input are for whoever chose it, and not for every run to repeat.
    Scorer.Reference input = () -> Sources.open(setup.input(), notice -> {});
    source = input.open();
    try {
      encoder = Coders.encoder(source.format(), setup.coding(), setup.scheme());
      sender =
          new Sender(
              encoder,
              source.format(),
              SenderSettings.of(setup.coding(), setup.scheme(), setup.knowledge(), ~seed, 0),
              startNanos);
      scorer = new Scorer(input);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
    picture = source.format().newPicture();
    scorer.setDeadlines(
        frame -> {
          long captureNanos = startNanos + frame.rate().ticksAt(frame.sourceIndex(), 1_000_000_000);
          return captureNanos + link.delayAt(captureNanos).plus(setup.latency()).toNanos();
        });
    receiver =
        new Receiver(
            new ReceiverSettings(setup.latency().toNanos(), Long.hashCode(seed))
                .withMending(setup.mending()),
            codec -> Coders.decoder(codec, setup.concealment()),
            scorer,
            viewer,
            datagram ->
                link.offer(
                    Direction.BACKWARD,
                    datagram,
                    arrived -> sender.receive(arrived, link.nowNanos())),
            startNanos);
  }

  /** Ends the stream before its input does. */
  public void stopWhen(BooleanSupplier condition) {
    isStopped = condition;
  }

  @Override
  public long nextEventNanos() {
    return Math.min(
        Math.min(sender.nextFrameNanos(), sender.nextDeadlineNanos()),
        receiver.nextDeadlineNanos());
  }

  @Override
  public void advanceSender(long nowNanos) throws IOException {
    if (sender.nextFrameNanos() <= nowNanos) {
      if (!isStopped.getAsBoolean() && source.read(picture)) {
        sender.encode(picture);
      } else {
        sender.finish();
      }
    }
    sender.advance(
        nowNanos,
        datagram ->
            link.offer(
                Direction.FORWARD,
                datagram,
                arrived -> receiver.onDatagram(arrived, link.nowNanos())));
  }

  @Override
  public void advanceReceiver(long nowNanos) {
    receiver.advance(nowNanos);
  }

  @Override
  public boolean isDone() {
    return sender.isDone();
  }

  /** Shows what the receiver still holds. */
  public void finish() {
    receiver.finish(link.nowNanos());
  }

  public FrameRate frameRate() {
    return source.format().frameRate();
  }

  public SenderStats sent() {
    return sender.stats();
  }

  public ReceiverStats received() {
    return receiver.stats();
  }

  @Override
  @SuppressWarnings("try") // The resources only need to be closed.
  public void close() throws IOException {
    try (source;
        encoder;
        scorer) {
      isStopped = () -> true;
    }
  }
}
