package io.mendcast.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class LiveReceiverTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  @Test
  void playsFromASocketReportsBackAndEndsWhenIdle() throws Exception {
    List<Long> shown = new ArrayList<>();
    List<Datagram> replies = new CopyOnWriteArrayList<>();
    ReceiverSettings settings = new ReceiverSettings(ReceiverSettings.MAX_LATENCY_NANOS, 1);
    try (UdpEndpoint sender = UdpEndpoint.bind(ANY_PORT, replies::add);
        LiveReceiver receiver =
            new LiveReceiver(
                ANY_PORT,
                settings,
                codec -> new FakeDecoder(),
                null,
                frame -> shown.add(frame.sourceIndex()))) {
      new Wire().send(5).sent.forEach(sent -> sender.send(sent.bytes(), receiver.localAddress()));
      receiver.run(Duration.ofSeconds(1));
      assertThat(shown).containsExactly(0L, 1L, 2L, 3L, 4L);
      await()
          .until(
              () ->
                  replies.stream()
                      .flatMap(reply -> ControlMessages.qualityReport(reply.bytes()).stream())
                      .anyMatch(report -> report.getFrames() == 5));
    }
  }
}
