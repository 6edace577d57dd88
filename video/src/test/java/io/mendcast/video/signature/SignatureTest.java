package io.mendcast.video.signature;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Picture;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SignatureTest {
  /** Both ends must compute the same, whatever their versions. */
  @Test
  void theProjectionsOfAPictureNeverChange() {
    Picture noise = new Picture(354, 300);
    new Random(1).nextBytes(noise.luma());
    assertThat(Signature.project(noise, 7, 3)).containsExactly(120.18143f, 119.91922f, -73.00956f);
  }
}
