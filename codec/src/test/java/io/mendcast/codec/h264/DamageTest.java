package io.mendcast.codec.h264;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Preset;
import io.mendcast.codec.Profile;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h264.decode.DecoderHooks;
import io.mendcast.codec.h264.decode.H264Decoder;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
  private static final List<Picture> CLIP = Streams.scene(176, 144, 24);
  private static final Streams.Coded CODED =
      Streams.encode(
          CLIP,
          EncoderSettings.DEFAULT
              .withQp(30)
              .withGop(12)
              .withSlices(200, 0)
              .withEffort(Preset.BEST, 1));

  private static final Streams.Coded HIGH =
      Streams.encode(
          CLIP,
          EncoderSettings.DEFAULT
              .withQp(30)
              .withGop(12)
              .withSlices(200, 0)
              .withProfile(Profile.HIGH));

  private static VideoDecoder decoder(Concealment concealment) {
    return new H264Decoder(concealment, DecoderHooks.NONE);
  }

  private static byte[] damage(byte[] unit, double bitErrorRate, SplittableRandom random) {
    byte[] damaged =
        Arrays.copyOf(unit, random.nextInt(10) == 0 ? random.nextInt(unit.length) : unit.length);
    for (int bit = 0; bit < damaged.length * 8; bit++) {
      damaged[bit / 8] ^= (byte) (random.nextDouble() < bitErrorRate ? 1 << bit % 8 : 0);
    }
    return damaged;
  }

  @Property(seed = "1", tries = 150)
  void everyPeriodGivesAPicture(
      @ForAll long seed,
      @ForAll boolean high,
      @ForAll Concealment concealment,
      @ForAll @IntRange(min = 1, max = 4) int exponent) {
    Streams.Coded coded = high ? HIGH : CODED;
    SplittableRandom random = new SplittableRandom(seed);
    List<List<byte[]>> damaged =
        coded.withLoss(0.2, seed).stream()
            .map(
                units ->
                    units.stream()
                        .map(unit -> damage(unit, Math.pow(10, -exponent), random))
                        .toList())
            .toList();
    assertThat(Streams.decode(decoder(concealment), coded.headers(), damaged))
        .hasSize(CLIP.size())
        .allMatch(picture -> picture.hasSize(176, 144));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MR1_BT_A.h264", "MR2_MW_A.264", "NRF_MW_E.264", "SVA_BA2_D.264", "MPS_MW_A.264"})
  void otherEncodersFilesSurviveBitErrors(String name) throws IOException {
    byte[] file = Files.readAllBytes(Prerequisites.shared("conformance").resolve(name));
    int pictures = Streams.decodeFile(file).size();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < file.length / 125; i++) {
      file[random.nextInt(64, file.length)] ^= (byte) (1 << random.nextInt(8));
    }
    assertThat(Streams.decodeFile(file).size()).isBetween(pictures * 3 / 4, pictures * 3 / 2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSliceThatLostItsTailKeepsItsHead(boolean high) {
    Streams.Coded coded = high ? HIGH : CODED;
    VideoDecoder decoder = decoder(Concealment.MOTION);
    decoder.readHeaders(coded.headers());
    byte[] whole = coded.pictures().get(0).get(0);
    int all = decoder.decode(List.of(whole)).orElseThrow().damage().count(Outcome.INTACT);
    byte[] head = Arrays.copyOf(whole, whole.length * 2 / 3);
    head[0] |= (byte) 0x80;
    assertThat(decoder.decode(List.of(head)).orElseThrow().damage().count(Outcome.INTACT))
        .isBetween(all / 3, all - 1);
  }

  @Test
  void aLostKeyframeIsMendedByTheNext() {
    List<List<byte[]>> kept = new ArrayList<>(CODED.pictures());
    kept.set(0, List.of());
    List<Picture> shown = Streams.decode(decoder(Concealment.MOTION), CODED.headers(), kept);
    assertThat(Streams.sha1(shown.subList(12, 24)))
        .isEqualTo(Streams.sha1(CODED.reconstruction().subList(12, 24)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 12})
  void aFileGivesAPictureForEachThatIsMissing(int lost) throws IOException {
    List<List<byte[]>> kept = new ArrayList<>(CODED.pictures());
    kept.remove(lost);
    assertThat(Streams.decodeFile(CODED.file(kept))).hasSameSizeAs(CLIP);
  }

  @Test
  void aDamagedSpsDoesNotDisplaceTheGoodOne() {
    byte[] sps = CODED.headers().get(0);
    for (int bit = 8; bit < 8 * sps.length; bit++) {
      byte[] damaged = sps.clone();
      damaged[bit / 8] ^= (byte) (1 << bit % 8);
      List<byte[]> second =
          Stream.concat(Stream.of(damaged), CODED.pictures().get(1).stream()).toList();
      assertThat(
              Streams.sha1(
                  Streams.decode(
                      decoder(Concealment.COPY),
                      CODED.headers(),
                      List.of(CODED.pictures().get(0), second))))
          .isEqualTo(Streams.sha1(CODED.reconstruction().subList(0, 2)));
    }
  }

  @Test
  void motionBeatsCopyAndSpatialBeatsGrey() {
    List<List<byte[]>> kept = CODED.withLoss(0.15, 1);
    Function<Concealment, Double> psnr =
        method -> Streams.psnr(CLIP, Streams.decode(decoder(method), CODED.headers(), kept));
    assertThat(psnr.apply(Concealment.MOTION)).isGreaterThan(psnr.apply(Concealment.COPY) + 1);

    List<List<byte[]>> holed = List.of(new ArrayList<>(CODED.pictures().get(0)));
    holed.get(0).remove(3);
    Function<Concealment, Double> first =
        method ->
            Streams.psnr(
                CLIP.subList(0, 1), Streams.decode(decoder(method), CODED.headers(), holed));
    assertThat(first.apply(Concealment.SPATIAL))
        .isGreaterThan(first.apply(Concealment.COPY))
        .isEqualTo(first.apply(Concealment.MOTION));
  }

  @Test
  void theNextPicturesMotionImprovesALostOne() throws IOException {
    List<Picture> clip = Streams.clip("foreman_qcif", 60);
    Streams.Coded coded = Streams.encode(clip, EncoderSettings.DEFAULT.withQp(26).withGop(6));
    List<List<byte[]>> kept =
        IntStream.range(0, clip.size())
            .mapToObj(i -> i % 6 == 3 ? List.<byte[]>of() : coded.pictures().get(i))
            .toList();

    double blind =
        Streams.psnr(clip, Streams.decode(decoder(Concealment.MOTION), coded.headers(), kept));

    assertThat(Streams.psnr(clip, Streams.decodeFile(coded.file(kept)))).isGreaterThan(blind + 0.2);
  }

  @Test
  void ourConcealmentBeatsFfmpegs(@TempDir Path folder) throws IOException {
    List<Picture> clip = Streams.clip("foreman_cif", 90);
    Streams.Coded coded =
        Streams.encode(
            clip, EncoderSettings.DEFAULT.withBitrate(600_000).withGop(30).withSlices(600, 0));
    // ffmpeg cannot tell where a picture starts without a delimiter, nor fill in one that is
    // missing.
    List<List<byte[]>> kept = coded.withLoss(0.1, 1);
    assertThat(kept).noneMatch(List::isEmpty);
    byte[] file =
        coded.file(
            kept.stream()
                .map(
                    units ->
                        Stream.concat(Stream.of(new byte[] {9, 0x30}), units.stream()).toList())
                .toList());
    Path theirs = folder.resolve("theirs.y4m");
    Streams.ffmpeg(
        "-threads 1 -i {} -fps_mode passthrough {}",
        Files.write(folder.resolve("damaged.264"), file),
        theirs);
    assertThat(Streams.psnr(clip, Streams.decodeFile(file)))
        .isGreaterThan(
            Streams.psnr(clip, Streams.read(Sources.open(SourceSpec.of(theirs.toString())), 90)));
  }
}
