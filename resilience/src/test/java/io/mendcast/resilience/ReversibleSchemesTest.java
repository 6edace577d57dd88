package io.mendcast.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Streams;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReversibleSchemesTest {
  private static final List<String> SCHEMES = List.of("de-queen", "de-mean", "de-dct", "rdh");

  /** Noise at a fine quantizer has levels that cannot be expanded, and PCM. */
  @Property(tries = 24, seed = "1")
  void theStandardStreamComesBackByteForByte(
      @ForAll @IntRange(max = 3) int scheme,
      @ForAll @IntRange(max = 51) int qp,
      @ForAll boolean noise)
      throws IOException {
    List<Picture> clip = noise ? Streams.noise(48, 32, 3) : Streams.scene(96, 64, 3);
    EncoderSettings settings = EncoderSettings.DEFAULT.withQp(qp).withGop(2).withSlices(300, 0);
    Streams.Coded plain = encode(clip, settings, "none");
    Streams.Coded marked = encode(clip, settings, SCHEMES.get(scheme));

    assertThat(
            Streams.sha1(
                Streams.decode(
                    Coders.decoder(Codec.H264, Concealment.MOTION),
                    marked.headers(),
                    marked.pictures())))
        .isEqualTo(Streams.sha1(plain.reconstruction()));
    ByteArrayOutputStream restored = new ByteArrayOutputStream();
    Restorer.restore(new ByteArrayInputStream(marked.file()), restored);
    assertThat(restored.toByteArray()).isEqualTo(plain.file()).isNotEqualTo(marked.file());
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-queen", "de-mean", "de-dct", "rdh"})
  void aLostRowIsRebuiltBetterThanInterpolationCan(String scheme) {
    assertThat(psnrWithoutARow(scheme)).isGreaterThan(psnrWithoutARow("none") + 2);
  }

  private static double psnrWithoutARow(String scheme) {
    List<Picture> clip = Streams.scene(176, 144, 2);
    Streams.Coded coded = encode(clip, EncoderSettings.DEFAULT.withGop(1).withSlices(0, 1), scheme);
    coded.pictures().get(1).remove(5);
    return Quality.psnrY(
        clip.get(1),
        Streams.decode(
                Coders.decoder(Codec.H264, Concealment.SPATIAL), coded.headers(), coded.pictures())
            .get(1));
  }

  private static Streams.Coded encode(List<Picture> clip, EncoderSettings settings, String scheme) {
    return Streams.encode(
        clip, Coders.encoder(Streams.format(clip), settings, SchemeSpec.parse(scheme)));
  }
}
