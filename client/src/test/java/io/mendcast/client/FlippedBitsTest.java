package io.mendcast.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlippedBitsTest {
  private static final int HEADER_BITS = 8 * RtpPacket.HEADER_BYTES;

  private static void flip(Wire.Sent sent, int bit) {
    sent.bytes()[bit / 8] ^= (byte) (0x80 >> bit % 8);
  }

  /** Spares RTP payloads, which tell the fake decoder what they are. */
  private static Wire flipAtRandom(Wire wire, double rate, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (Wire.Sent sent : wire.sent) {
      IntStream.range(0, sent.isRtp() ? HEADER_BITS : 8 * sent.bytes().length)
          .filter(bit -> random.nextDouble() < rate)
          .forEach(bit -> flip(sent, bit));
    }
    return wire;
  }

  private static Wire randomWire(boolean announced, int seed) {
    SplittableRandom random = new SplittableRandom(-seed);
    Wire wire = Wire.of(announced);
    wire.ssrc = random.nextInt();
    wire.firstTimestamp = random.nextInt();
    wire.firstSequence = random.nextInt(1 << 16);
    return wire;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 100, 101, 102, 179})
  void anyOneFlipCostsOurStreamAtMostOneSliceAndNoCount(int packet) {
    for (int bit = 0; bit < HEADER_BITS; bit++) {
      Wire wire = new Wire().send(60);
      flip(wire.sent.stream().filter(Wire.Sent::isRtp).toList().get(packet), bit);
      Viewing viewing = Viewing.of(wire);
      assertThat(viewing.seen).as("bit %d", bit).hasSize(60);
      assertThat(viewing.packets().lost()).as("bit %d", bit).isZero();
      assertThat(viewing.notWhole()).as("bit %d", bit).hasSizeLessThanOrEqualTo(bit == 8 ? 1 : 0);
    }
  }

  @Test
  void onALinkThatFlipsBitsOnlyALastingRefusalEndsTheStream() {
    Viewing passing = new Viewing(0, null);
    passing.decoder.refused = frame -> frame >= 30 && frame < 60;
    assertThat(passing.play(flipAtRandom(Wire.of(false).send(400), 1e-3, 1)).seen).hasSize(400);
    Viewing lasting = new Viewing(0, null);
    lasting.decoder.refused = frame -> true;
    assertThatThrownBy(() -> lasting.play(flipAtRandom(Wire.of(false).send(400), 1e-3, 1)))
        .hasMessage("CABAC");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 100})
  void noFlipDerailsAForeignStream(int packet) {
    for (int bit = 0; bit < HEADER_BITS; bit++) {
      Wire wire = Wire.of(false).send(60);
      flip(wire.sent.get(packet), bit);
      Viewing viewing = Viewing.of(wire);
      assertThat(viewing.seen).as("bit %d", bit).hasSize(60);
      assertThat(viewing.packets().lost()).as("bit %d", bit).isLessThanOrEqualTo(1);
      assertThat(viewing.notWhole()).as("bit %d", bit).hasSizeLessThanOrEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 40, 3", "false, 40, 6", "true, 250, 30"})
  void holdsOneFlipInAThousand(boolean announced, int sliceBytes, int mostHarmedFrames) {
    for (int seed = 0; seed < 20; seed++) {
      Wire wire = randomWire(announced, seed);
      wire.sliceBytes = sliceBytes;
      Viewing viewing = Viewing.of(flipAtRandom(wire.send(300), 1e-3, seed));
      assertThat(viewing.seen).as("seed %d", seed).hasSizeBetween(announced ? 300 : 299, 300);
      assertThat(viewing.seen)
          .as("seed %d", seed)
          .filteredOn(seen -> seen.frozen() || seen.slices() != Wire.SLICES)
          .hasSizeLessThanOrEqualTo(mostHarmedFrames);
      assertThat(viewing.packets().lost()).as("seed %d", seed).isLessThanOrEqualTo(5);
      assertThat(viewing.packets().salvaged()).as("seed %d", seed).isGreaterThan(40);
    }
  }

  /** At the higher rate a whole second of announcements can be hit, so the start is not known. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 3e-3})
  void countsTrueLossesAmongFlipsAndJitter(double rate) {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed + 1000);
      Wire wire = randomWire(true, seed).send(300).lose(s -> s.isRtp() && random.nextInt(10) == 0);
      long lost = 900 - wire.sent.stream().filter(Wire.Sent::isRtp).count();
      wire.delay(sent -> random.nextInt(30) * Wire.MS);
      Viewing viewing = Viewing.of(flipAtRandom(wire, rate, seed));
      assertThat(viewing.seen).as("seed %d", seed).hasSizeBetween(rate > 1e-3 ? 299 : 300, 300);
      assertThat(viewing.packets().lost())
          .as("seed %d", seed)
          .isBetween(rate > 1e-3 ? lost - 3 : lost, lost + 12);
      assertThat(viewing.decoder.misplaced).as("seed %d", seed).isLessThanOrEqualTo(2);
    }
  }
}
