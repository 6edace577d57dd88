package io.mendcast.resilience.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.bits.BitReader;
import io.mendcast.codec.h264.Nal;
import io.mendcast.codec.pixel.Vectors;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HiddenVectorsTest {
  /** The motion jumps at the third picture, which no concealment can foresee. */
  private static final List<Picture> CLIP =
      Stream.of(0, 1, 4, 5).map(Streams.scene(352, 288, 6)::get).toList();

  private static Streams.Coded encode(String scheme, int sliceBytes) {
    return Streams.encode(
        CLIP,
        Coders.encoder(
            Streams.format(CLIP),
            EncoderSettings.DEFAULT.withQp(22).withSlices(sliceBytes, 0),
            SchemeSpec.parse(scheme)));
  }

  /** Decodes up to a picture whose primary slices are lost. */
  private static DecodedPicture losePrimary(Streams.Coded coded, int lost) {
    VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.MOTION);
    Streams.decode(decoder, coded.headers(), coded.pictures().subList(0, lost));
    return decoder
        .decode(coded.pictures().get(lost).stream().filter(unit -> !Nal.isSlice(unit)).toList())
        .orElseThrow();
  }

  @Test
  void followsThePapersFigure4c() {
    BidirectionalShift shift = new BidirectionalShift(1, 2);
    BitReader bits = BitReader.of(new byte[] {(byte) 0b0_10_11_10_0});
    assertThat(IntStream.of(0, 0, 0, 2, 1, -2, -1).map(value -> shift.embed(value, bits)))
        .containsExactly(0, 1, -1, 5, 4, -5, -3);
  }

  @Property(seed = "1")
  void hostsComeBackExactlyWhetherTheMessageFitsOrNot(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int l,
      @ForAll @IntRange(min = 1, max = 4) int halfDelta) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] original = random.ints(random.nextInt(200), -6, 7).toArray();
    Carrier.Message message =
        new Carrier.Message(
            random.nextInt(400),
            random.ints(1 + random.nextInt(5), 0, 1 << VectorCode.BITS).boxed().toList());
    Carrier carrier = new Carrier(new BidirectionalShift(l, 2 * halfDelta));
    int[] hosts = original.clone();
    boolean fitted = carrier.embed(hosts, message);
    assertThat(carrier.extract(hosts).equals(message)).isEqualTo(fitted);
    assertThat(hosts).isEqualTo(original);
  }

  @Property(seed = "1")
  void theParityBitCatchesAFlip(
      @ForAll @IntRange(min = -31, max = 31) int x,
      @ForAll @IntRange(min = -31, max = 31) int y,
      @ForAll @IntRange(max = 12) int bit) {
    int code = VectorCode.encode(Vectors.of(2 * x, 2 * y));
    assertThat(VectorCode.decode(code)).isEqualTo(Vectors.of(2 * x, 2 * y));
    assertThat(VectorCode.isSound(code)).isTrue();
    assertThat(VectorCode.isSound(code ^ 1 << bit)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"region=16", "region=all", "region=all,l=3,delta=4"})
  void aRedundantSliceGivesThePictureThatItGivesWithNothingHidden(String options) {
    DecodedPicture hiding = losePrimary(encode("rdh-rs:offset=4," + options, 0), 1);
    assertThat(hiding.extractedBits()).isGreaterThan(100);
    assertThat(hiding.damage().count(Outcome.REPAIRED)).isEqualTo(395);
    assertThat(hiding.picture().luma())
        .isEqualTo(losePrimary(encode("rs:offset=4", 0), 1).picture().luma());
  }

  @Test
  void theCentralSixteenOfALostEvenPictureAreRecovered() {
    DamageMap damage = losePrimary(encode("rdh-rs:offset=2,region=16", 0), 2).damage();
    assertThat(IntStream.range(0, damage.size()).filter(mb -> damage.get(mb) == Outcome.RECOVERED))
        .hasSize(16)
        .allMatch(mb -> mb % 22 >= 9 && mb % 22 <= 12 && mb / 22 >= 7 && mb / 22 <= 10);
  }

  @Test
  void hiddenVectorsKeepTheSliceBoundAndBeatGuesses() {
    Streams.Coded coded = encode("rdh-rs:offset=2,region=all", 400);
    assertThat(coded.pictures())
        .allSatisfy(units -> assertThat(units).allMatch(unit -> unit.length <= 400));
    assertThat(Quality.psnrY(CLIP.get(2), losePrimary(coded, 2).picture()))
        .isGreaterThan(
            Quality.psnrY(
                CLIP.get(2), losePrimary(encode("rdh-rs:offset=2,region=0", 400), 2).picture()));
  }
}
