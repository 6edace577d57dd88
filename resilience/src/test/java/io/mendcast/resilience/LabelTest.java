package io.mendcast.resilience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Streams;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.VideoDecoder;
import io.mendcast.video.Picture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelTest {
  private static final List<Picture> CLIP = Streams.scene(64, 48, 2);

  private static Streams.Coded encode(List<Picture> clip, String scheme) {
    return Streams.encode(
        clip,
        Coders.encoder(Streams.format(clip), EncoderSettings.DEFAULT, SchemeSpec.parse(scheme)));
  }

  @Test
  void noFlippedBitInTheFirstHeadersIsBelieved() {
    Streams.Coded coded = encode(CLIP, "rdh-rs");
    for (int header = 0; header < 2; header++) {
      for (int bit = 8; bit < 8 * coded.headers().get(header).length; bit++) {
        List<byte[]> damaged = coded.headers().stream().map(byte[]::clone).toList();
        damaged.get(header)[bit / 8] ^= (byte) (1 << bit % 8);
        VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.MOTION);
        decoder.readHeaders(damaged);
        assertThat(decoder.decode(coded.pictures().get(0))).isEmpty();
      }
    }
  }

  @Test
  void aStreamFromAnotherEncoderTakesOver() {
    VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.MOTION);
    decoder.readHeaders(encode(CLIP, "rs").headers());
    Streams.Coded other = Streams.encode(Streams.scene(32, 32, 1), EncoderSettings.DEFAULT);
    decoder.readHeaders(other.headers());
    decoder.readHeaders(other.headers());
    assertThat(Streams.sha1(Streams.decode(decoder, other.headers(), other.pictures())))
        .isEqualTo(Streams.sha1(other.reconstruction()));
  }

  @Test
  void anUnknownSchemeAsksForAnUpgrade() {
    assertThatThrownBy(
            () ->
                Coders.decoder(Codec.H264, Concealment.MOTION)
                    .readHeaders(List.of(new StreamLabel("future", 0).toUnit())))
        .isInstanceOf(UnsupportedStreamException.class)
        .hasMessageContaining("later release");
  }

  @Test
  void schemesReadAsTyped() {
    assertThat(SchemeSpec.parse(" RDH-RS: region = all, l=0")).hasToString("rdh-rs:l=0,region=all");
  }

  @ParameterizedTest
  @CsvSource({
    "rhd, choose from none",
    "rs:l=1, it takes offset",
    "none:x, it takes none",
    "rdh-rs:delta=3, even number from 2 to 16",
    "rs:offset=-1, from 0 to 51"
  })
  void mistakesAreNamed(String text, String message) {
    assertThatThrownBy(() -> SchemeSpec.parse(text)).hasMessageContaining(message);
  }
}
