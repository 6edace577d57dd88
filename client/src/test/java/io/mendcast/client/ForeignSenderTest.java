package io.mendcast.client;

import static io.mendcast.client.Wire.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.client.source.FrameRateDetector;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.video.FrameRate;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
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
    assertThat(viewing.notWhole()).isSubsetOf(60L);
  }

  @Test
  void aTimestampThatIsStuckPilesUpNoPackets() {
    wire.timestampError = frame -> -3000 * Math.max(0, frame - 40);
    wire.send(1500).sent.forEach(sent -> sent.bytes()[1] &= 0x7F);
    wire.delay(sent -> -Math.max(0, sent.nanos() - wire.nanosAt(50)) * 99 / 100);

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

  @ParameterizedTest
  @CsvSource({"1, 0", "40, 0", "40, 50"})
  void timestampsThatStandStillLoseNoPicture(int from, int until) {
    wire.timestampError =
        frame -> frame < from || (until > 0 && frame >= until) ? 0 : -3000 * (frame - from + 1);
    Viewing viewing = Viewing.of(wire.send(120));
    assertThat(viewing.seen).hasSize(120).allMatch(Viewing.Seen::isWhole);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 30, 59})
  void timestampsThatStepBackLoseNoPicture(int periods) {
    wire.timestampError = frame -> frame >= 60 ? -3000 * periods : 0;
    assertThat(Viewing.of(wire.send(120)).seen).hasSize(120).allMatch(Viewing.Seen::isWhole);
  }

  @ParameterizedTest
  @CsvSource({"30, false", "10, false", "30, true", "10, true"})
  void aNewSsrcAtEachKeyframeIsOneStream(int gop, boolean renumbers) {
    for (Wire.Sent sent : wire.send(150).sent) {
      Random random = new Random(sent.frame() / gop * 7919L);
      ByteBuffer header =
          ByteBuffer.wrap(sent.bytes()).putInt(8, Long.hashCode(random.nextLong() * 31));
      if (renumbers) {
        header
            .putShort(2, (short) (header.getShort(2) + random.nextInt()))
            .putInt(4, header.getInt(4) + random.nextInt());
      }
    }
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).hasSize(150).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.packets().lost()).isZero();
  }

  @Test
  void aSecondSenderIsNotSplicedIn() {
    Wire other = Wire.of(false);
    other.ssrc = 0x0BADCAFE;
    other.firstSequence = 7000;
    wire.send(120).sent.addAll(other.send(30).delay(sent -> 1510 * MS).sent);
    Viewing viewing = new Viewing(0, null).feed(wire);
    viewing.receiver.finish(wire.nanosAt(120));
    assertThat(viewing.seen).hasSize(120).allMatch(Viewing.Seen::isWhole);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 16, 30, 60})
  void aFrameRateThatRisesIsFollowed(int risen) {
    wire.rate = FrameRate.of(10);
    IntUnaryOperator gained = frame -> Math.max(0, frame - 20) * (9000 - 90_000 / risen);
    wire.timestampError = frame -> -gained.applyAsInt(frame);
    Viewing viewing =
        Viewing.of(wire.send(200).delay(sent -> -gained.applyAsInt(sent.frame()) * 100_000L / 9));
    assertThat(
            viewing.seen.stream()
                .filter(seen -> seen.slices() == Wire.SLICES)
                .map(Viewing.Seen::frame)
                .distinct()
                .count())
        .isGreaterThanOrEqualTo(198);
    assertThat(viewing.receiver.stats().frames().seconds())
        .isCloseTo(2 + 180.0 / risen, within(0.2));
  }

  @Test
  void audioOnTheSamePortIsPassedOver() {
    wire.send(90);
    for (int i = 0; i < 600; i++) {
      wire.sent.add(
          new Wire.Sent(
              5 * MS * i,
              0,
              0,
              new RtpPacket(8, false, i, 40 * i, 99, new byte[] {-43, -43, -43}).toBytes()));
    }
    assertThat(Viewing.of(wire).seen).hasSize(90).allMatch(Viewing.Seen::isWhole);
  }
}
