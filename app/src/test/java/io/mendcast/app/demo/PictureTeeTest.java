package io.mendcast.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PictureTeeTest {
  private static final VideoFormat FORMAT = new VideoFormat(32, 32, FrameRate.of(30));

  private final PictureTee tee = new PictureTee(new TestScene(FORMAT), 5, 3);
  private final Picture picture = FORMAT.newPicture();

  private void assertReads(VideoSource reader, int frame) throws IOException {
    Picture expected = FORMAT.newPicture();
    new TestScene(FORMAT).render(frame, expected);
    assertThat(reader.read(picture)).isTrue();
    assertThat(picture.luma()).isEqualTo(expected.luma());
  }

  @Test
  void aReaderThatLagsTooFarStaysInStep() throws IOException {
    VideoSource fast = tee.branch();
    VideoSource slow = tee.endlessBranch();
    for (int frame = 0; frame < 5; frame++) {
      assertReads(fast, frame);
    }
    assertThat(fast.read(picture)).isFalse();
    slow.read(picture);
    slow.read(picture);
    for (int frame : new int[] {2, 3, 4, 4}) {
      assertReads(slow, frame);
    }
  }
}
