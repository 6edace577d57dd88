package io.mendcast.lab;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.ShownFrame;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Link;
import io.mendcast.proxy.Tap;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Sender, channel and receiver in virtual time, each of which a test can end and start again. */
final class Rig {
  static final long SECOND = 1_000_000_000;
  static final long RATE = 100_000;
  private static final long STEP = 2_000_000;
  private static final VideoFormat FORMAT = new VideoFormat(96, 64, FrameRate.of(30));

  /** Null while it is down. */
  Sender sender;

  Link link;
  Receiver receiver;
  long nowNanos;

  /** When the screen last showed exactly what the encoder made of a recent picture. */
  long exactNanos;

  /** Sees what the sender sends. */
  Consumer<byte[]> tap = datagram -> {};

  /** Changes what the receiver sends back. */
  UnaryOperator<byte[]> replies = datagram -> datagram;

  private final ChannelSettings channel;
  private final TestScene scene = new TestScene(FORMAT);
  private final Picture picture = FORMAT.newPicture();
  private final Deque<Integer> recentPictures = new ArrayDeque<>();
  private VideoEncoder encoder;
  private int frames;

  Rig(ChannelSettings channel) {
    this.channel = channel;
    startSender();
    startLink();
    startReceiver();
  }

  void startSender() {
    EncoderSettings coding =
        EncoderSettings.DEFAULT
            .withBitrate(RATE)
            .withGop(0)
            .withEffort(Preset.FAST, 1)
            .withProfile(Profile.NEGOTIATED);
    SchemeSpec scheme = SchemeSpec.parse("auto");
    LinkKnowledge knowledge = new LinkKnowledge(Optional.empty(), true, true);
    encoder = Coders.encoder(FORMAT, coding, scheme);
    sender =
        new Sender(
            encoder, FORMAT, SenderSettings.of(coding, scheme, knowledge, nowNanos, 0), nowNanos);
  }

  boolean sendsHighProfile() {
    return encoder.headers().get(0)[1] == 100;
  }

  void startLink() {
    link = new Link(channel, nowNanos, Tap.NONE);
  }

  void startReceiver() {
    receiver =
        new Receiver(
            new ReceiverSettings(SECOND / 10, (int) nowNanos + 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            this::see,
            this::toSender,
            nowNanos);
  }

  void run(long nanos) {
    for (long end = nowNanos + nanos; nowNanos < end; nowNanos += STEP) {
      if (sender != null) {
        encodeIfDue();
        sender.advance(nowNanos, this::toReceiver);
      }
      if (link != null) {
        Stream.of(Direction.values()).forEach(way -> link.channel(way).advance(nowNanos));
      }
      if (receiver != null) {
        receiver.advance(nowNanos);
      }
    }
  }

  private void encodeIfDue() {
    if (sender.nextFrameNanos() <= nowNanos) {
      scene.render(frames++, picture);
      sender.encode(picture);
      encoder.copyReconstruction(picture);
      recentPictures.add(Arrays.hashCode(picture.luma()));
      if (recentPictures.size() > 10) {
        recentPictures.remove();
      }
    }
  }

  private void see(ShownFrame frame) {
    if (!frame.frozen() && recentPictures.contains(Arrays.hashCode(frame.picture().luma()))) {
      exactNanos = nowNanos;
    }
  }

  private void toReceiver(byte[] datagram) {
    tap.accept(datagram);
    carry(
        Direction.FORWARD,
        datagram,
        arrived -> Optional.ofNullable(receiver).ifPresent(up -> up.onDatagram(arrived, nowNanos)));
  }

  private void toSender(byte[] datagram) {
    carry(
        Direction.BACKWARD,
        replies.apply(datagram),
        arrived -> Optional.ofNullable(sender).ifPresent(up -> up.receive(arrived, nowNanos)));
  }

  private void carry(Direction way, byte[] datagram, Consumer<byte[]> delivery) {
    if (link != null) {
      link.offer(way, datagram, nowNanos, delivery::accept);
    }
  }
}
