package io.mendcast.resilience.echo;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.DamageMap;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.AnnexB;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EchoTest {
  private static final List<Picture> CLIP = Streams.scene(176, 144, 30);
  private static final Streams.Coded CODED = encode("echo");

  @Test
  void ffmpegDecodesItToOurReconstruction(@TempDir Path folder) throws IOException {
    Streams.assertFfmpegAgrees(CODED, folder);
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "15, 3"})
  void aLostSliceOfAPredictedOrKeyframeIsMendedAfterwards(int picture, int slice) {
    double before = psnrAfterLoss(encode("none"), picture, slice);
    assertThat(psnrAfterLoss(CODED, picture, slice)).isGreaterThan(before + 3);
  }

  @Test
  void laterPicturesMendOneBeforeItIsShown() {
    VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.MOTION);
    Streams.decode(decoder, CODED.headers(), CODED.pictures().subList(0, 8));
    List<byte[]> arrived = CODED.pictures().get(8).subList(0, CODED.pictures().get(8).size() - 1);
    decoder.foresee(arrived);
    CODED.pictures().subList(9, 12).forEach(decoder::foresee);
    DamageMap damage = decoder.decode(arrived).orElseThrow().damage();
    assertThat(damage.count(Outcome.RECOVERED)).isPositive();
    assertThat(damage.count(Outcome.CONCEALED)).isZero();
    assertThat(IntStream.range(0, damage.size()).filter(damage::isHost)).isNotEmpty();
  }

  @Test
  void anyDamageGivesAPictureEachPeriod() {
    for (int seed = 0; seed < 8; seed++) {
      for (List<List<byte[]>> damaged :
          List.of(CODED.withLoss(0.1 * seed, seed), CODED.withFlips(1e-2 / (1 << seed), seed))) {
        assertThat(
                Streams.decode(
                    Coders.decoder(Codec.H264, Concealment.MOTION), CODED.headers(), damaged))
            .hasSameSizeAs(CLIP);
      }
    }
  }

  /** Against the encoder's reconstruction, ten pictures later. */
  private static double psnrAfterLoss(Streams.Coded coded, int picture, int slice) {
    List<List<byte[]>> arrived = new ArrayList<>(coded.pictures());
    arrived.set(picture, new ArrayList<>(arrived.get(picture)));
    arrived.get(picture).remove(arrived.get(picture).size() - slice);
    List<Picture> shown =
        Streams.decode(Coders.decoder(Codec.H264, Concealment.MOTION), coded.headers(), arrived);
    return Quality.psnrY(coded.reconstruction().get(picture + 9), shown.get(picture + 9));
  }

  private static Streams.Coded encode(String scheme) {
    return Streams.encode(CLIP, encoder(scheme));
  }

  @Test
  void onALinkThatIsKnownToBeCleanItCodesAsNoneDoes() {
    VideoEncoder echo = encoder("echo");
    echo.expect(LinkQuality.CLEAN);

    assertThat(Streams.encode(CLIP, echo).pictures())
        .usingRecursiveComparison()
        .isEqualTo(encode("none").pictures());
  }

  @Test
  void reportsOfLossTurnItOnAgain() {
    VideoEncoder echo = encoder("echo");
    echo.expect(LinkQuality.CLEAN);
    echo.reportLoss(0.2);

    assertThat(psnrAfterLoss(Streams.encode(CLIP, echo), 5, 1)).isEqualTo(Quality.MAX_PSNR_DB);
  }

  @Test
  void slicesWithNoRoomToHideAreMendedFromTheSei() {
    Streams.Coded intraOnly =
        Streams.encode(
            CLIP,
            Coders.encoder(
                Streams.format(CLIP),
                EncoderSettings.DEFAULT.withQp(34).withGop(1).withSlices(250, 0),
                SchemeSpec.parse("echo")));
    VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.MOTION);
    decoder.readHeaders(intraOnly.headers());
    List<byte[]> arrived = new ArrayList<>(intraOnly.pictures().get(0));
    arrived.remove(arrived.size() - 2);

    DecodedPicture decoded = decoder.decode(arrived).orElseThrow();

    assertThat(decoded.picture().luma()).isEqualTo(intraOnly.reconstruction().get(0).luma());
    assertThat(IntStream.range(0, 99).mapToObj(decoded.damage()::origin).flatMap(Optional::stream))
        .isNotEmpty()
        .allMatch(origin -> origin.equals(new DamageMap.Origin(0, 0, 0)));
  }

  @Test
  void aFileIsMendedExactlyEvenWhereAWholePictureIsLost() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    AnnexB.write(file, CODED.headers());
    for (int picture = 0; picture < CLIP.size(); picture++) {
      List<byte[]> units =
          new ArrayList<>(picture == 6 ? List.of() : CODED.pictures().get(picture));
      if (picture == 15 || picture == 20) {
        units.remove(units.size() - 1);
      }
      AnnexB.write(file, units);
    }

    try (VideoSource decoded =
        Coders.openFile(new ByteArrayInputStream(file.toByteArray()), Concealment.MOTION)) {
      Picture shown = decoded.format().newPicture();
      for (Picture expected : CODED.reconstruction()) {
        assertThat(decoded.read(shown)).isTrue();
        assertThat(Quality.psnrY(expected, shown)).isEqualTo(Quality.MAX_PSNR_DB);
      }
    }
  }

  private static VideoEncoder encoder(String scheme) {
    return Coders.encoder(
        Streams.format(CLIP),
        EncoderSettings.DEFAULT.withQp(24).withGop(15).withSlices(250, 0),
        SchemeSpec.parse(scheme));
  }
}
