package io.mendcast.codec.h263;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Outcome;
import io.mendcast.codec.Streams;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.codec.h263.decode.H263Decoder;
import io.mendcast.codec.h263.decode.H263DecoderHooks;
import io.mendcast.codec.h263.decode.H263FileSource;
import io.mendcast.codec.h263.encode.H263Encoder;
import io.mendcast.codec.h263.encode.H263EncoderHooks;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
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

class H263Test {
  private static final EncoderSettings SETTINGS =
      EncoderSettings.DEFAULT.withCodec(Codec.H263).withQp(6).withSlices(0, 1);
  private static final double IDCT_TOLERANCE_DB = 45;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "176,144,30000,1001,0",
    "176,144,10,1,200",
    "200,120,25,1,0",
    "500,420,50,1,400",
    "704,592,30,1,900"
  })
  void ffmpegPlaysOurFiles(int width, int height, int frames, int seconds, int markerSpacing)
      throws IOException {
    H263EncoderHooks markers =
        new H263EncoderHooks() {
          @Override
          public int markerSpacing() {
            return markerSpacing;
          }
        };
    List<Picture> clip = Streams.scene(width, height, 5);
    VideoFormat format = new VideoFormat(width, height, new FrameRate(frames, seconds));
    Streams.Coded coded = Streams.encode(clip, new H263Encoder(format, SETTINGS, markers));

    assertThat(Streams.psnr(clip, coded.reconstruction())).isGreaterThan(33);
    assertThat(Streams.sha1(decodeFile(coded.bareFile())))
        .isEqualTo(Streams.sha1(coded.reconstruction()));
    assertThat(
            Streams.psnr(
                coded.reconstruction(),
                Streams.ffmpegH263(Files.write(folder.resolve("ours.263"), coded.bareFile()))))
        .isGreaterThan(IDCT_TOLERANCE_DB);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h263 -q 4",
        "h263 -q 2 -ps 200",
        "h263p -threads 1 -b:v 200k -lumi_mask 0.3 -s 200x120",
        "h263p -threads 2 -ps 150"
      })
  void wePlayFfmpegsFiles(String options) throws IOException {
    Path file = ffmpegFile(options);
    assertThat(Streams.psnr(Streams.ffmpegH263(file), decodeFile(Files.readAllBytes(file))))
        .isGreaterThan(IDCT_TOLERANCE_DB);
  }

  @ParameterizedTest
  @CsvSource({
    "h263p -umv 1, Annex D",
    "h263 -obmc 1, Annex F",
    "h263p -flags +aic, Annex I",
    "h263p -flags +loop, Annex J",
    "h263p -aiv 1, Annex S"
  })
  void aMissingAnnexIsNamed(String options, String annex) throws IOException {
    byte[] file = Files.readAllBytes(ffmpegFile(options));
    assertThatThrownBy(() -> decodeFile(file))
        .isInstanceOf(UnsupportedStreamException.class)
        .hasMessageContaining(annex);
  }

  @Test
  void extremeInputStaysLegal() {
    List<Picture> clip = Streams.noise(64, 48, 3);
    Streams.Coded coded = encode(clip, SETTINGS.withQp(1));
    assertThat(Streams.sha1(decode(coded.pictures())))
        .isEqualTo(Streams.sha1(coded.reconstruction()));
  }

  @Test
  void theRateIsHeld() {
    Streams.Coded coded = encode(Streams.scene(176, 144, 150), SETTINGS.withBitrate(150_000));
    assertThat(8.0 * coded.bareFile().length / 5).isCloseTo(150_000, within(7_500.0));
  }

  @Test
  void aSizeThatCannotBeCodedIsNamed() {
    assertThatThrownBy(() -> encode(Streams.scene(202, 120, 1), SETTINGS))
        .hasMessageContaining("202x120")
        .hasMessageContaining("multiples of 4");
  }

  @Test
  void aLostPictureHeaderCostsOnlyItsGob() {
    Streams.Coded coded = encode(Streams.scene(176, 144, 2), SETTINGS);
    VideoDecoder decoder = new H263Decoder(Concealment.MOTION, H263DecoderHooks.NONE);
    decoder.decode(coded.pictures().get(0));
    assertThat(
            decoder
                .decode(coded.pictures().get(1).subList(1, 9))
                .orElseThrow()
                .damage()
                .count(Outcome.CONCEALED))
        .isEqualTo(11);
  }

  @Test
  void aFlippedGobNumberIsOutvoted() {
    Streams.Coded coded = encode(Streams.scene(176, 144, 2), SETTINGS);
    coded.pictures().get(1).get(4)[2] ^= 0x08;
    assertThat(Streams.sha1(decode(coded.pictures())))
        .isEqualTo(Streams.sha1(coded.reconstruction()));
  }

  private static Streams.Coded encode(List<Picture> clip, EncoderSettings settings) {
    return Streams.encode(
        clip, new H263Encoder(Streams.format(clip), settings, H263EncoderHooks.NONE));
  }

  private static List<Picture> decode(List<List<byte[]>> pictures) {
    return Streams.decode(
        new H263Decoder(Concealment.MOTION, H263DecoderHooks.NONE), List.of(), pictures);
  }

  private static List<Picture> decodeFile(byte[] file) throws IOException {
    return Streams.read(
        new H263FileSource(
            new ByteArrayInputStream(file),
            new H263Decoder(Concealment.MOTION, H263DecoderHooks.NONE)),
        Integer.MAX_VALUE);
  }

  private Path ffmpegFile(String options) throws IOException {
    Path file = folder.resolve("theirs.263");
    Streams.ffmpeg(
        "-f lavfi -i testsrc2=size=176x144 -frames:v 10 -c:v " + options + " -f h263 {}", file);
    return file;
  }
}
