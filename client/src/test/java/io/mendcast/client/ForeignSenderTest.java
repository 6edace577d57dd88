package io.mendcast.client;

import static io.mendcast.client.Wire.MS;
import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.source.FrameRateDetector;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignSenderTest {
  private final Wire wire = Wire.of(false);

  @ParameterizedTest
  @CsvSource({"25, 1", "30000, 1001", "60, 1", "15, 2", "1, 1"})
  void takesTheRateFromTheTimestamps(int numerator, int denominator) {
    wire.rate = new FrameRate(numerator, denominator);
    Viewing viewing = Viewing.of(wire.send(70));
    assertThat(viewing.rate).isEqualTo(wire.rate);
    assertThat(viewing.seen).hasSize(70).allMatch(Viewing.Seen::isWhole);
  }

  @Test
  void believesAStatedRateOnlyIfTheTimestampsAgree() {
    List<RtpPacket> packets =
        wire.send(9).sent.stream().flatMap(sent -> RtpPacket.parse(sent.bytes()).stream()).toList();
    Optional<FrameRate> timeBase = Optional.of(FrameRate.of(1000));
    assertThat(FrameRateDetector.choose(29.97, timeBase, packets))
        .isEqualTo(new FrameRate(30_000, 1001));
    assertThat(FrameRateDetector.choose(0, timeBase, packets)).isEqualTo(FrameRate.of(30));
  }

  @Test
  void toleratesTimestampsOffTheGrid() {
    wire.timestampError = frame -> frame == 0 ? 0 : new SplittableRandom(frame).nextInt(-400, 400);
    Viewing viewing = Viewing.of(wire.send(300));
    assertThat(viewing.seen).hasSize(300).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.packets().salvaged()).isZero();
  }

  @Test
  void toleratesAMarkerOnEverySlice() {
    wire.markEverySlice = true;
    assertThat(Viewing.of(wire.send(60)).seen).hasSize(60).allMatch(Viewing.Seen::isWhole);
  }

  @Test
  void playsAStreamThatComesFasterThanRealTime() {
    wire.send(200).delay(sent -> -sent.nanos() * 9 / 10);
    assertThat(Viewing.of(wire).seen).hasSize(200).allMatch(Viewing.Seen::isWhole);
  }

  @ParameterizedTest
  @ValueSource(ints = {123_456_789, -123_456_789})
  void carriesOnAfterTheTimestampsJump(int jump) {
    wire.timestampError = frame -> frame >= 60 ? jump : 0;
    Viewing viewing = Viewing.of(wire.send(120));
    assertThat(viewing.seen).hasSize(120);
    assertThat(viewing.notWhole()).containsExactly(60L);
  }

  @Test
  void aTimestampThatIsStuckPilesUpNoPackets() {
    wire.timestampError = frame -> -3000 * Math.max(0, frame - 40);
    wire.send(1500).delay(sent -> -Math.max(0, sent.nanos() - wire.nanosAt(50)) * 99 / 100);

    assertThat(Viewing.of(wire).decoder.amendments).isEqualTo(1024);
  }

  @Test
  void showsNothingOfNoise() {
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      byte[] noise = new byte[random.nextInt(60)];
      random.nextBytes(noise);
      wire.sent.add(new Wire.Sent(i * MS, 0, 0, noise));
    }
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).isEmpty();
    assertThat(viewing.receiver.stats().datagramsIgnored()).isEqualTo(3000);
  }
}
