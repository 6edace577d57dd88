package io.mendcast.lab;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.Scorer;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proxy.Channel;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Link;
import io.mendcast.proxy.Tap;
import io.mendcast.resilience.Coders;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A sender, both directions of a channel and a receiver, on a clock that jumps to each deadline.
 */
final class VirtualLink {
  /** The addresses that a capture shows. */
  private static final InetSocketAddress SENDER =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 5002);

  private static final InetSocketAddress RECEIVER =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 5004);

  private final long seed;
  private final VideoSource source;
  private final Picture picture;
  private final Sender sender;
  private final Link link;
  private final Channel forward;
  private final Channel backward;
  private final Receiver receiver;
  private long nowNanos;

  VirtualLink(
      Scenario scenario,
      long seed,
      VideoSource source,
      VideoEncoder encoder,
      Scorer scorer,
      Consumer<ShownFrame> viewer,
      Tap tap) {
    this.seed = seed;
    this.source = source;
    picture = source.format().newPicture();
    sender =
        new Sender(
            encoder,
            source.format(),
            SenderSettings.of(scenario.coding(), scenario.scheme(), scenario.knowledge(), ~seed, 0),
            0);
    link = new Link(scenario.channel(), seed, tap).play(scenario.script());
    forward = link.channel(Direction.FORWARD);
    backward = link.channel(Direction.BACKWARD);
    ReceiverSettings settings =
        new ReceiverSettings(scenario.latency().toNanos(), Long.hashCode(seed))
            .withMending(scenario.mending());
    receiver =
        new Receiver(
            settings,
            codec -> Coders.decoder(codec, scenario.concealment()),
            scorer,
            viewer,
            this::toSender,
            0);
  }

  RunResult run(BooleanSupplier isStopped) throws IOException {
    while (!sender.isDone() || forward.nextDeadlineNanos() != Long.MAX_VALUE) {
      nowNanos = Math.max(nowNanos, nextEventNanos());
      if (sender.nextFrameNanos() <= nowNanos) {
        feedSender(isStopped);
      }
      sender.advance(nowNanos, this::toReceiver);
      forward.advance(nowNanos);
      receiver.advance(nowNanos);
      backward.advance(nowNanos);
    }
    receiver.finish(nowNanos);
    return new RunResult(
        seed, source.format().frameRate(), sender.stats(), forward.stats(), receiver.stats());
  }

  private long nextEventNanos() {
    long sending = Math.min(sender.nextFrameNanos(), sender.nextDeadlineNanos());
    long carrying = Math.min(forward.nextDeadlineNanos(), backward.nextDeadlineNanos());
    return Math.min(Math.min(sending, carrying), receiver.nextDeadlineNanos());
  }

  private void feedSender(BooleanSupplier isStopped) throws IOException {
    if (!isStopped.getAsBoolean() && source.read(picture)) {
      sender.encode(picture);
    } else {
      sender.finish();
    }
  }

  private void toReceiver(byte[] datagram) {
    link.offer(
        Direction.FORWARD,
        datagram,
        nowNanos,
        arrived -> {
          link.tap().delivered(SENDER, RECEIVER, arrived, nowNanos);
          receiver.onDatagram(arrived, nowNanos);
        });
  }

  private void toSender(byte[] datagram) {
    link.offer(
        Direction.BACKWARD,
        datagram,
        nowNanos,
        arrived -> {
          link.tap().delivered(RECEIVER, SENDER, arrived, nowNanos);
          sender.receive(arrived, nowNanos);
        });
  }
}
