package io.mendcast.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Picture;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BrowserSourceTest {
  private long nanos;

  @Test
  void onePageSendsAtABoundedRateAndTheInputReturnsWhenItStops() throws IOException {
    try (VideoSource scene = Sources.open(SourceSpec.of("test-scene:32x32"))) {
      BrowserSource source = new BrowserSource(scene, () -> nanos);

      assertThat(offer(source, "first", 1, 0)).isOne();
      assertThat(offer(source, "first", 2, 5)).as("too soon").isOne();
      assertThat(offer(source, "second", 3, 30)).as("another page").isOne();
      assertThat(offer(source, "first", 4, 0)).isEqualTo(4);
      nanos += 3_000_000_000L;
      assertThat(grey(source)).isGreaterThan(16);
      assertThat(offer(source, "second", 5, 0)).isEqualTo(5);
    }
  }

  private int offer(BrowserSource source, String page, int grey, long afterMillis)
      throws IOException {
    nanos += afterMillis * 1_000_000;
    byte[] message = new byte[source.messageBytes()];
    Arrays.fill(message, (byte) grey);
    source.accept(page, ByteBuffer.wrap(message));
    return grey(source);
  }

  private static int grey(BrowserSource source) throws IOException {
    Picture picture = source.format().newPicture();
    source.read(picture);
    return picture.luma()[0] & 0xFF;
  }
}
