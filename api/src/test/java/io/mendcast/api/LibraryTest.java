package io.mendcast.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.proxy.ChannelSettings;
import io.mendcast.proxy.LossyProxy;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class LibraryTest {
  private static final VideoFormat FORMAT = new VideoFormat(96, 64, FrameRate.of(30));

  private static Picture scene(int frame) {
    Picture picture = FORMAT.newPicture();
    new TestScene(FORMAT).render(frame, picture);
    return picture;
  }

  @Test
  void picturesCrossALossyProxyAndAreScored() throws IOException {
    List<Double> scores = new CopyOnWriteArrayList<>();
    StreamReceiver receiver =
        StreamReceiver.builder()
            .latency(Duration.ofSeconds(1))
            .reference("test-scene:96x64")
            .onFrame(frame -> scores.add(frame.figures().psnrY()))
            .start();
    try (receiver;
        LossyProxy proxy = LossyProxy.to(receiver.address()).start()) {
      try (StreamSender sender =
          StreamSender.open(proxy.localAddress(), FORMAT, Coding.defaults().bitrate(200_000))) {
        for (int frame = 0; frame < 75; frame++) {
          if (frame == 20) {
            proxy.adjust(now -> now.withLoss(0.1, 0));
          }
          sender.send(scene(frame));
        }
        assertThatThrownBy(() -> sender.send(new Picture(32, 32))).hasMessageContaining("32x32");
      }
      assertThat(proxy.stats().forward().lost()).isPositive();
    }

    assertThat(receiver.report().get("psnr_y"))
        .isGreaterThan(30)
        .isCloseTo(
            scores.stream()
                .filter(Double::isFinite)
                .mapToDouble(each -> each)
                .average()
                .orElseThrow(),
            within(1e-6));
  }

  @Test
  void whatIsWrittenIsReadBack() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (VideoWriter writer =
        VideoWriter.open(file, FORMAT, Coding.defaults().scheme("rdh-rs").bitrate(300_000))) {
      for (int frame = 0; frame < 5; frame++) {
        writer.write(scene(frame));
      }
    }

    try (VideoSource source = VideoReader.open(new ByteArrayInputStream(file.toByteArray()))) {
      Picture picture = source.format().newPicture();
      for (int frame = 0; frame < 5; frame++) {
        assertThat(source.read(picture)).isTrue();
        assertThat(Quality.psnrY(scene(frame), picture)).isGreaterThan(32);
      }
      assertThat(source.read(picture)).isFalse();
    }
  }

  @Test
  void aSimulationShowsWhatProtectionIsWorth() throws IOException {
    Simulator simulator =
        Simulator.of("test-scene:96x64")
            .frames(90)
            .channel(ChannelSettings.CLEAN.withLoss(0.1, 0))
            .seeds(1, 2);

    assertThat(simulator.run().get("psnr_y"))
        .isGreaterThan(simulator.coding(Coding.defaults().scheme("none")).run().get("psnr_y") + 2);
  }
}
