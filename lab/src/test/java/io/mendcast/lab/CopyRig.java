package io.mendcast.lab;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.codec.Concealment;
import io.mendcast.link.crypto.Envelope;
import io.mendcast.link.crypto.Passphrase;
import io.mendcast.proto.v1.ReturnedDatagram;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.Direction;
import io.mendcast.proxy.Link;
import io.mendcast.proxy.Tap;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.copy.Copier;
import io.mendcast.server.copy.CopySettings;
import io.mendcast.video.Picture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A sender of copies, a channel and a receiver, in virtual time. */
final class CopyRig {
  static final long MILLI = 1_000_000;

  final Link link;
  final Receiver receiver;
  final List<Picture> shown = new ArrayList<>();
  final List<byte[]> wire = new ArrayList<>();
  final List<ReturnedDatagram> returned = new ArrayList<>();
  Copier copier;
  long nowNanos;

  CopyRig(ChannelSettings channel, long seed) {
    link = new Link(channel, seed, Tap.NONE);
    receiver =
        new Receiver(
            new ReceiverSettings(100 * MILLI, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> shown.add(frame.picture().copy()),
            reply ->
                link.offer(
                    Direction.BACKWARD,
                    reply,
                    nowNanos,
                    arrived -> copier.receive(arrived, nowNanos).ifPresent(returned::add)),
            0);
  }

  static CopySettings settings(LinkKnowledge link, long ceiling, Passphrase passphrase) {
    return new CopySettings(
        SchemeSpec.parse("auto").linkParts(),
        link.reserving(passphrase == null ? 0 : Envelope.BYTES),
        ceiling,
        Optional.ofNullable(passphrase),
        7);
  }

  void send(byte[] datagram) {
    wire.add(datagram);
    link.offer(
        Direction.FORWARD, datagram, nowNanos, arrived -> receiver.onDatagram(arrived, nowNanos));
  }

  void runUntil(long nanos) {
    for (; nowNanos < nanos; nowNanos += MILLI / 2) {
      copier.advance(nowNanos);
      Stream.of(Direction.values()).forEach(way -> link.channel(way).advance(nowNanos));
      receiver.advance(nowNanos);
    }
  }

  void finish() {
    copier.finish();
    runUntil(nowNanos + 1000 * MILLI);
    receiver.finish(nowNanos);
  }
}
