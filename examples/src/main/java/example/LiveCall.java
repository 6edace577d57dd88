package example;

import io.mendcast.api.Coding;
import io.mendcast.api.StreamReceiver;
import io.mendcast.api.StreamSender;
import io.mendcast.client.Report;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.io.IOException;
import java.time.Duration;

/** Sends pictures through a link that gets worse, and scores what arrives. */
final class LiveCall {
  private LiveCall() {}

  static Report run() throws IOException {
    VideoFormat format = new VideoFormat(176, 144, FrameRate.of(30));
    TestScene scene = new TestScene(format);
    Picture picture = format.newPicture();
    Coding coding = Coding.defaults().bitrate(250_000);

    StreamReceiver receiver =
        StreamReceiver.builder()
            .latency(Duration.ofMillis(300))
            .reference("test-scene:176x144")
            .start();
    try (receiver;
        LossyProxy proxy = LossyProxy.to(receiver.address()).loss(0.02).start();
        StreamSender sender = StreamSender.open(proxy.localAddress(), format, coding)) {
      for (int frame = 0; frame < 120; frame++) {
        if (frame == 60) {
          proxy.adjust(now -> now.withLoss(0.1, 0));
        }
        scene.render(frame, picture);
        sender.send(picture);
      }
    }
    return receiver.report();
  }
}
