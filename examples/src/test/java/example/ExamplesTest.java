package example;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.mendcast.client.Report;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesTest {
  @Test
  void theCallIsWatchable() throws IOException {
    Report report = LiveCall.run();

    assertTrue(report.get("packets_lost") > 0 && report.get("psnr_y") > 26, report.toJson());
  }

  @Test
  void theFileHoldsThePicture(@TempDir Path folder) throws IOException {
    VideoFormat format = new VideoFormat(176, 144, FrameRate.of(30));
    Picture picture = format.newPicture();
    new TestScene(format).render(0, picture);

    assertTrue(RoundTrip.psnr(picture, format, folder.resolve("scene.264")) > 32);
  }

  @Test
  void protectionPays() throws IOException {
    assertTrue(WhatIf.psnr("auto") > WhatIf.psnr("none") + 2);
  }
}
