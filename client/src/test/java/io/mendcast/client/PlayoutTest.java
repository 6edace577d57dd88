package io.mendcast.client;

import static io.mendcast.client.Wire.MS;
import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.sdp.SessionDescription;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlayoutTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void showsEachPictureAtItsDeadlineAcrossBothWraps(boolean announced) {
    Wire wire = Wire.of(announced).send(90).delay(sent -> 40 * MS);
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).hasSize(90).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.seen.get(60).nanos()).isBetween(2139 * MS, 2141 * MS);
    assertThat(viewing.packets()).isEqualTo(new ReceiverStats.Packets(270, 0, 0, 0, 0));
    assertThat(viewing.receiver.stats().frames().late()).isZero();
  }

  @Test
  void decodesACompletePictureBeforeItsDeadline() {
    Wire wire = new Wire().send(30).lose(sent -> sent.frame() > 10);
    Viewing viewing = new Viewing(0, null).feed(wire);
    assertThat(viewing.decoder.calls).endsWith(10);
    assertThat(viewing.seen).hasSize(8);
  }

  @Test
  void jitterReorderingAndDuplicatesLeaveNoTrace() {
    Random random = new Random(1);
    Wire wire = new Wire().send(300);
    wire.sent.addAll(wire.sent.stream().filter(sent -> sent.slice() == 1).toList());
    Viewing viewing = Viewing.of(wire.delay(sent -> random.nextInt(80) * MS));
    assertThat(viewing.seen).hasSize(300).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.packets()).isEqualTo(new ReceiverStats.Packets(900, 0, 0, 300, 0));
    assertThat(viewing.receiver.stats().jitterSeconds()).isBetween(0.01, 0.04);
  }

  @Test
  void aPacketPastTheDeadlineIsLateNotLost() {
    Wire wire = new Wire().send(60);
    wire.delay(sent -> sent.slice() != 0 ? 0 : sent.frame() == 20 ? 99 * MS : 0);
    wire.delay(sent -> sent.slice() != 0 ? 0 : sent.frame() == 40 ? 101 * MS : 0);
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.notWhole()).containsExactly(40L);
    assertThat(viewing.packets()).isEqualTo(new ReceiverStats.Packets(180, 0, 1, 0, 0));
  }

  @Test
  void aLostPictureIsConcealedButADroppedOneRepeated() {
    Wire wire = new Wire();
    wire.dropped = frame -> frame == 7;
    Viewing viewing = Viewing.of(wire.send(10).lose(sent -> sent.frame() == 4));
    assertThat(viewing.decoder.calls).containsExactly(0, 1, 2, 3, FakeDecoder.LOST, 5, 6, 8, 9);
    assertThat(viewing.seen.get(4).frozen()).isFalse();
    assertThat(viewing.seen.get(7)).matches(seen -> seen.frozen() && seen.frame() == 6);
  }

  @Test
  void aLostTailBeforeADroppedFrameIsNotTakenForALostPicture() {
    Wire wire = new Wire();
    wire.dropped = frame -> frame == 3;
    wire.send(5).lose(sent -> sent.frame() == 2 && sent.slice() == Wire.SLICES - 1);
    assertThat(Viewing.of(wire).decoder.calls).containsExactly(0, 1, 2, 4);
  }

  @Test
  void lostFirstAndLastPicturesKeepTheirPeriodsAndTheirCount() {
    Wire wire = new Wire().send(90);
    wire.lose(sent -> sent.frame() < 10 || (sent.isRtp() && sent.frame() >= 80));
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).hasSize(90);
    assertThat(viewing.seen.subList(0, 10)).allMatch(s -> s.frozen() && s.slices() == -128);
    assertThat(viewing.seen.subList(10, 80)).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.packets().lost()).isEqualTo(60);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void isGreyUntilSomethingDecodes(boolean announced) {
    Viewing viewing = new Viewing(0, null);
    viewing.decoder.firstDecodable = 45;
    viewing.play(Wire.of(announced).send(60));
    assertThat(viewing.seen).hasSize(60);
    assertThat(viewing.notWhole()).hasSize(45).startsWith(0L).endsWith(44L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anOutageFreezesThePictureAndLosesNoPeriod(boolean announced) {
    Wire wire = Wire.of(announced).send(300).lose(sent -> sent.frame() / 100 == 1);
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).hasSize(300);
    assertThat(viewing.notWhole()).hasSize(100).startsWith(100L).endsWith(199L);
    assertThat(viewing.seen.subList(100, 195)).allMatch(s -> s.frozen() && s.frame() == 99);
    assertThat(viewing.packets().lost()).isEqualTo(300);
  }

  @Test
  void aLateJoinerKnowsWhichFrameItSees() {
    Viewing viewing = new Viewing(3100 * MS, null).play(new Wire().send(150));
    assertThat(viewing.seen).hasSize(57).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.packets().lost()).isZero();
  }

  @Test
  void whatWasSentBeforeAConnectionIsNotLost() {
    Viewing viewing = new Viewing(0, null);
    viewing.receiver.restart(new SessionDescription("", 0, 96, "H264", Map.of(), 0), 3100 * MS);
    viewing.play(new Wire().send(150).lose(sent -> sent.nanos() < 3100 * MS));
    assertThat(viewing.seen).hasSize(57).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.packets().lost()).isZero();
  }

  @Test
  void anAnnouncementThatComesLateStillAligns() {
    Wire wire = new Wire().send(200).lose(sent -> !sent.isRtp() && sent.frame() < 150);
    Viewing viewing = new Viewing(3000 * MS, null).play(wire);
    assertThat(viewing.seen).hasSize(110);
    assertThat(viewing.seen.subList(60, 110)).allMatch(Viewing.Seen::isWhole);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.005, 0.005})
  void followsASendersClockThatDrifts(double drift) {
    Wire wire = new Wire().send(3000).delay(sent -> Math.round(sent.nanos() * drift));
    Viewing viewing = Viewing.of(wire);
    long lastArrivalNanos = Math.round(wire.nanosAt(2999) * (1 + drift));
    assertThat(viewing.seen).hasSize(3000).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.seen.get(2999).nanos() - lastArrivalNanos).isBetween(85 * MS, 105 * MS);
  }

  @Test
  void aLongerRouteMakesPicturesLateForTwoSecondsButAllAreDecoded() {
    Wire wire = new Wire().send(200).delay(sent -> sent.frame() >= 50 ? 300 * MS : 0);
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).hasSize(200);
    assertThat(viewing.notWhole()).isNotEmpty().allMatch(frame -> frame >= 50 && frame < 115);
    assertThat(viewing.decoder.calls).isEqualTo(IntStream.range(0, 200).boxed().toList());
    assertThat(viewing.receiver.stats().frames().late()).isPositive();
  }

  @Test
  void aRestartedSenderIsFollowedButASecondOneIgnored() {
    Wire wire = new Wire().send(90);
    Wire intruder = new Wire();
    intruder.ssrc = 0x0BADCAFE;
    wire.sent.addAll(intruder.send(30).delay(sent -> 500 * MS).sent);
    Wire restarted = new Wire();
    restarted.ssrc = 0x77665544;
    wire.sent.addAll(restarted.send(60).delay(sent -> 5000 * MS).sent);
    Viewing viewing = Viewing.of(wire);
    assertThat(viewing.seen).hasSize(150).allMatch(Viewing.Seen::isWhole);
    assertThat(viewing.receiver.stats().datagramsIgnored()).isEqualTo(intruder.sent.size());
  }
}
