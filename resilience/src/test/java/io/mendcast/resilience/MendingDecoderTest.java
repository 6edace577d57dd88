package io.mendcast.resilience;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.DecodedPicture;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.Streams;
import io.mendcast.codec.VideoDecoder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MendingDecoderTest {
  private final Streams.Coded coded =
      Streams.encode(Streams.scene(176, 144, 10), EncoderSettings.DEFAULT.withSlices(100, 0));
  private final VideoDecoder decoder = Coders.decoder(Codec.H264, Concealment.MOTION);

  @Test
  void lateDataEndsTheErrorExactly() {
    List<List<byte[]>> arrived = new ArrayList<>(coded.pictures().subList(0, 9));
    arrived.set(3, List.of());
    arrived.set(6, arrived.get(6).subList(0, 1));
    Streams.decode(decoder, coded.headers(), arrived);

    assertThat(decoder.amend(6, coded.pictures().get(3))).isTrue();
    assertThat(decoder.amend(3, coded.pictures().get(6))).isTrue();
    DecodedPicture next = decoder.decode(coded.pictures().get(9)).orElseThrow();
    assertThat(next.redecoded()).isEqualTo(6);
    assertThat(Streams.sha1(List.of(next.picture())))
        .isEqualTo(Streams.sha1(coded.reconstruction().subList(9, 10)));
  }

  @Test
  void aPictureThatLackedNothingOrIsUnknownCannotBeAmended() {
    Streams.decode(decoder, coded.headers(), coded.pictures());
    assertThat(decoder.amend(1, List.of())).isFalse();
    assertThat(decoder.amend(11, List.of())).isFalse();
  }
}
