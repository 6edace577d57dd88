package io.mendcast.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.video.Picture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H263SchemesTest {
  private static final List<Picture> CLIP = Streams.scene(176, 144, 12);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "resync",
        "resync-i",
        "resync-ip1",
        "resync-ip2",
        "resync-ip4",
        "resync-ip4e",
        "resync-ip4e:nearest=0",
        "armp",
        "fzw",
        "fzw:loss=0.5",
        "resync-ip4e+fzw",
        "armp+fzw"
      })
  void nothingDriftsAndFfmpegPlaysIt(String scheme, @TempDir Path folder) throws IOException {
    Streams.Coded coded = encode(CLIP, scheme);
    List<Picture> decoded =
        Streams.read(
            Coders.openFile(new ByteArrayInputStream(coded.bareFile()), Concealment.MOTION), 99);
    assertThat(Streams.sha1(decoded)).isEqualTo(Streams.sha1(coded.reconstruction()));
    assertThat(
            Streams.psnr(
                decoded,
                Streams.ffmpegH263(Files.write(folder.resolve("coded.263"), coded.bareFile()))))
        .isGreaterThan(45);
  }

  @ParameterizedTest
  @CsvSource({"400, 64", "64, 448"})
  void widePicturesTallGobsAndExtremeLevelsSurvive(int width, int height) {
    for (List<Picture> clip :
        List.of(
            Streams.scene(width, height, 4),
            Streams.noise(width, height, 2),
            List.of(new Picture(width, height)))) {
      Streams.Coded coded = encode(clip, "resync-ip4e");
      assertThat(Streams.sha1(decode(coded.pictures())))
          .isEqualTo(Streams.sha1(coded.reconstruction()));
    }
  }

  @ParameterizedTest
  @CsvSource({"resync-i, 0.6", "resync-ip4e+fzw, 0.6"})
  void lengthsLeadPastAnError(String scheme, double mostOfPlainLoss) {
    assertThat(lostToBursts(scheme, false))
        .isLessThan((int) (mostOfPlainLoss * lostToBursts("none", false)));
  }

  @Test
  void decodingResumesBackwardWhenTheHostIsHitToo() {
    assertThat(lostToBursts("resync-i", true)).isLessThan((int) (0.8 * lostToBursts("none", true)));
  }

  /** Ruins the same share of each GOB but the first, or of every other one. */
  private static int lostToBursts(String scheme, boolean hostsToo) {
    List<byte[]> units = encode(CLIP.subList(0, 1), scheme).pictures().get(0);
    for (int gob = 1; gob < units.size(); gob += hostsToo ? 1 : 2) {
      byte[] unit = units.get(gob);
      unit[unit.length / 4] = 0;
      unit[unit.length / 4 + 1] = 0x01;
      unit[unit.length / 4 - 1] |= 1;
    }
    return Coders.decoder(Codec.H263, Concealment.MOTION)
        .decode(units)
        .orElseThrow()
        .damage()
        .count(Outcome.CONCEALED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "resync-ip1", "resync-ip4e+fzw:loss=1", "armp"})
  void anyDamageGivesAPictureEachPeriod(String scheme) {
    Streams.Coded coded = encode(CLIP, scheme);
    for (int seed = 0; seed < 12; seed++) {
      assertThat(decode(coded.withFlips(0.1 / (1 << seed), seed))).hasSameSizeAs(CLIP);
    }
  }

  @Test
  void anAllowedLossIsAboutWhatIsLost() {
    double plain = Streams.psnr(CLIP, encode(CLIP, "none").reconstruction());
    assertThat(plain - Streams.psnr(CLIP, encode(CLIP, "fzw:loss=1").reconstruction()))
        .isBetween(0.4, 1.4);
  }

  @Test
  void resyncEmbedsMoreOnAWorseLink() {
    assertThat(hiddenBits(1e-3)).isGreaterThan(hiddenBits(1e-6));
  }

  private static int hiddenBits(double bitErrorRate) {
    VideoEncoder encoder = encoder(CLIP, "resync");
    encoder.expect(new LinkQuality(0, 1, bitErrorRate));
    return CLIP.stream().mapToInt(picture -> encoder.encode(picture).get(0).embeddedBits()).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "armp+resync, do not combine",
    "rs+fzw, do not combine",
    "fzw+fzw, do not combine",
    "fzw:loss=x, from 0 to 10",
    "rs, needs --codec h264"
  })
  void mistakesAreNamed(String scheme, String message) {
    assertThatThrownBy(() -> encoder(CLIP, scheme)).hasMessageContaining(message);
  }

  private static VideoEncoder encoder(List<Picture> clip, String scheme) {
    return Coders.encoder(
        Streams.format(clip),
        EncoderSettings.DEFAULT.withCodec(Codec.H263).withQp(3).withSlices(0, 1),
        SchemeSpec.parse(scheme));
  }

  private static Streams.Coded encode(List<Picture> clip, String scheme) {
    return Streams.encode(clip, encoder(clip, scheme));
  }

  private static List<Picture> decode(List<List<byte[]>> pictures) {
    return Streams.decode(Coders.decoder(Codec.H263, Concealment.MOTION), List.of(), pictures);
  }
}
