package io.mendcast.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.decode.OverloadDetector;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.video.FrameRate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A receiver whose decoder takes virtual time, fed from a queue as a live one is. */
class SlowDecoderTest {
  private long nowNanos;
  private long longestLagNanos;
  private long stallAt = -1;
  private final List<Integer> slicesShown = new ArrayList<>();

  @Test
  void skipsPicturesAndCountsThemLateInsteadOfFallingBehind() {
    ReceiverStats.Frames frames = play(new Wire().send(1800), 80 * Wire.MS);
    assertThat(longestLagNanos).isLessThan(OverloadDetector.LONGEST_NANOS + 200 * Wire.MS);
    assertThat(frames.shown()).isEqualTo(1800);
    assertThat(frames.frozen()).isBetween(800L, 1200L);
    assertThat(frames.late()).isBetween(frames.frozen(), frames.shown());
  }

  @Test
  void losesNothingThatQueuedUpBeforeItStarted() {
    nowNanos = 2000 * Wire.MS;
    ReceiverStats.Frames frames = play(new Wire().send(600), 5 * Wire.MS);
    assertThat(frames.frozen()).isZero();
    assertThat(frames.late()).isBetween(40L, 80L);
  }

  @Test
  void aPictureIsLateIfDecodingAtItsDeadlineTakesOverAPeriod() {
    Wire wire = new Wire().send(1);
    wire.sent.remove(
        wire.sent.stream().filter(sent -> (sent.bytes()[1] & 255) == 96).findFirst().orElseThrow());
    assertThat(play(wire, 80 * Wire.MS).late()).isEqualTo(1);
  }

  @Test
  void aReceiverThatIsBehindUsesTheLatePacketsThatWaitForIt() {
    Wire wire =
        new Wire()
            .send(60)
            .delay(sent -> sent.frame() == 30 && sent.slice() == 1 ? 150 * Wire.MS : 0);
    stallAt = 29;
    play(wire, Wire.MS);
    assertThat(slicesShown).hasSize(60).containsOnly(Wire.SLICES);
  }

  private ReceiverStats.Frames play(Wire wire, long decodeNanos) {
    ReceiverSettings settings = new ReceiverSettings(100 * Wire.MS, 1);
    Receiver receiver =
        new Receiver(settings, codec -> slow(decodeNanos), null, this::show, reply -> {}, 0);
    receiver.timeWorkBy(() -> nowNanos);
    wire.sent.sort(Comparator.comparingLong(Wire.Sent::nanos));
    for (Wire.Sent sent : wire.sent) {
      while (nowNanos < sent.nanos() && receiver.nextDeadlineNanos() < sent.nanos()) {
        advance(receiver);
      }
      nowNanos = Math.max(nowNanos, sent.nanos());
      if (nowNanos > 10_000 * Wire.MS) {
        longestLagNanos = Math.max(longestLagNanos, nowNanos - sent.nanos());
      }
      receiver.onDatagram(sent.bytes(), sent.nanos(), nowNanos);
    }
    while (receiver.nextDeadlineNanos() < Long.MAX_VALUE) {
      advance(receiver);
    }
    return receiver.stats().frames();
  }

  private void show(ShownFrame frame) {
    slicesShown.add((int) frame.picture().luma()[2]);
    nowNanos += frame.sourceIndex() == stallAt ? 200 * Wire.MS : 0;
  }

  private void advance(Receiver receiver) {
    nowNanos = Math.max(nowNanos, receiver.nextDeadlineNanos());
    receiver.advance(nowNanos);
  }

  private VideoDecoder slow(long decodeNanos) {
    FakeDecoder decoder = new FakeDecoder();
    return new VideoDecoder() {
      @Override
      public void readHeaders(List<byte[]> units) {
        decoder.readHeaders(units);
      }

      @Override
      public Optional<FrameRate> frameRate() {
        return decoder.frameRate();
      }

      @Override
      public Optional<DecodedPicture> decode(List<byte[]> units) {
        nowNanos += decodeNanos;
        return decoder.decode(units);
      }
    };
  }
}
