package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyframePacketsTest {
  @ParameterizedTest
  @CsvSource({
    "H264, 176, 144, 1400",
    "H264, 176, 144, 50",
    "H263, 176, 144, 1400",
    "H263, 200, 120, 1400"
  })
  void showWhichPicturesAreKeyframes(Codec codec, int width, int height, int packetBytes) {
    VideoFormat format = new VideoFormat(width, height, new FrameRate(30_000, 1001));
    PayloadFormat payloads = codec == Codec.H264 ? PayloadFormat.H264 : PayloadFormat.H263;
    Picture picture = format.newPicture();
    try (VideoEncoder encoder =
        Coders.encoder(
            format, EncoderSettings.DEFAULT.withCodec(codec).withGop(3), SchemeSpec.NONE)) {
      for (int frame = 0; frame < 7; frame++) {
        new TestScene(format).render(frame, picture);
        List<byte[]> units = encoder.encode(picture).get(0).units();

        assertThat(
                payloads.packetize(units, packetBytes).stream().anyMatch(payloads::showsKeyPicture))
            .isEqualTo(frame % 3 == 0);
      }
    }
  }
}
