package io.mendcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class LiveSenderTest {
  private interface Script {
    boolean hasFrame(int index) throws IOException;
  }

  private final List<Datagram> arrived = new CopyOnWriteArrayList<>();
  private final FakeEncoder encoder = new FakeEncoder(100);
  private final UdpEndpoint peer =
      UdpEndpoint.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), arrived::add);

  private VideoFormat format = new VideoFormat(16, 16, FrameRate.of(100));

  private SchemeSpec scheme = SchemeSpec.NONE;

  LiveSenderTest() throws IOException {}

  @AfterEach
  void closePeer() {
    peer.close();
  }

  private LiveSender sender(Script script) throws IOException {
    VideoSource source =
        new VideoSource() {
          private int next;

          @Override
          public VideoFormat format() {
            return format;
          }

          @Override
          public boolean read(Picture into) throws IOException {
            return script.hasFrame(next++);
          }

          @Override
          public void close() {}
        };
    return new LiveSender(
        source,
        encoder,
        EncoderSettings.DEFAULT,
        scheme,
        LinkKnowledge.FEEDBACK,
        peer.localAddress());
  }

  private void awaitGoodbye(long frames) {
    await()
        .until(
            () ->
                arrived.stream()
                    .flatMap(each -> ControlMessages.streamInfo(each.bytes()).stream())
                    .anyMatch(info -> info.getEnded() && info.getFrames() == frames));
  }

  @Test
  void aPeerThatIsNotListeningIsNoError() throws Exception {
    try (LiveSender sender = sender(index -> index < 5)) {
      peer.close();
      sender.run();
      assertThat(sender.stats().frames()).isEqualTo(5);
      assertThat(sender.sendFailure()).isEmpty();
    }
  }

  @Test
  void announcesALargePictureBeforeItSendsTheFirst() throws Exception {
    format = new VideoFormat(1280, 720, FrameRate.of(30));
    scheme = SchemeSpec.parse("auto");

    try (LiveSender sender = sender(index -> index < 2)) {
      sender.run();
      awaitGoodbye(2);
    }
    assertThat(ControlMessages.streamInfo(arrived.get(0).bytes()).orElseThrow().getFrames())
        .isZero();
  }

  @Test
  void aBrokenSourceStillEndsTheStream() throws Exception {
    Script breaking =
        index -> {
          if (index == 3) {
            throw new IOException("unplugged");
          }
          return true;
        };
    try (LiveSender sender = sender(breaking)) {
      assertThatThrownBy(sender::run).hasMessage("unplugged");
      awaitGoodbye(3);
    }
  }

  @Test
  void aStalledSourceStopsNeitherReportsNorTheEnd() throws Exception {
    Semaphore frames = new Semaphore(1);
    Script stalling =
        index -> {
          frames.acquireUninterruptibly();
          return true;
        };
    try (LiveSender sender = sender(stalling)) {
      FutureTask<Void> running =
          new FutureTask<>(
              () -> {
                sender.run();
                return null;
              });
      new Thread(running).start();
      await().until(() -> sender.stats().rtcpPackets() >= 3);
      frames.release();
      await().until(() -> sender.stats().frames() == 2);
      sender.stop();
      running.get();
      assertThat(sender.stats().droppedFrames()).isZero();
      awaitGoodbye(2);
    } finally {
      frames.release();
    }
  }

  @Test
  void aSlowEncoderDropsFrames() throws Exception {
    encoder.work = () -> await().pollDelay(Duration.ofMillis(40)).until(() -> true);
    try (LiveSender sender = sender(index -> index < 30)) {
      sender.run();
      assertThat(sender.stats().droppedFrames()).isBetween(1L, 29L);
      awaitGoodbye(30);
    }
  }
}
