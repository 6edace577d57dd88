package io.mendcast.client;

import io.mendcast.video.FrameRate;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Plays a {@link Wire} to a receiver in virtual time, and keeps what came out. */
final class Viewing {
  /** What a frame period showed: which frame, and how many of its slices. */
  record Seen(long index, int frame, int slices, boolean frozen, long nanos) {
    boolean isWhole() {
      return !frozen && frame == index && slices == Wire.SLICES;
    }
  }

  final FakeDecoder decoder = new FakeDecoder();
  final List<Seen> seen = new ArrayList<>();
  final List<byte[]> feedback = new ArrayList<>();
  final Receiver receiver;
  FrameRate rate;
  private final long startNanos;
  private long nowNanos;

  Viewing(long startNanos, Scorer scorer) {
    this.startNanos = startNanos;
    ReceiverSettings settings = new ReceiverSettings(100 * Wire.MS, 77);
    receiver =
        new Receiver(settings, codec -> decoder, scorer, this::see, feedback::add, startNanos);
  }

  static Viewing of(Wire wire) {
    return new Viewing(0, null).play(wire);
  }

  /** Plays all, then idles until the receiver has nothing more to do. */
  Viewing play(Wire wire) {
    feed(wire).runUntil(Long.MAX_VALUE - 1);
    receiver.finish(nowNanos);
    return this;
  }

  Viewing feed(Wire wire) {
    wire.sent.sort(Comparator.comparingLong(Wire.Sent::nanos));
    for (Wire.Sent sent : wire.sent) {
      if (sent.nanos() >= startNanos) {
        runUntil(sent.nanos());
        nowNanos = sent.nanos();
        receiver.onDatagram(sent.bytes(), nowNanos);
      }
    }
    return this;
  }

  ReceiverStats.Packets packets() {
    return receiver.stats().packets();
  }

  List<Long> notWhole() {
    return seen.stream().filter(each -> !each.isWhole()).map(Seen::index).toList();
  }

  private void runUntil(long nanos) {
    while (receiver.nextDeadlineNanos() <= nanos) {
      nowNanos = receiver.nextDeadlineNanos();
      receiver.advance(nowNanos);
    }
  }

  private void see(ShownFrame frame) {
    ByteBuffer luma = ByteBuffer.wrap(frame.picture().luma());
    rate = frame.rate();
    seen.add(new Seen(frame.sourceIndex(), luma.getShort(), luma.get(), frame.frozen(), nowNanos));
  }
}
