package io.mendcast.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class LossyLinkExtensionTest {
  /** Returns the link's losses among a hundred datagrams. */
  private static long sendHundred(LossyLink link) throws IOException {
    try (DatagramSocket server = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        DatagramSocket client = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      client.connect(link.to(server.getLocalPort()));
      for (int i = 0; i < 100; i++) {
        client.send(new DatagramPacket(new byte[20], 20));
      }
      await().until(() -> link.forward().lost() + link.forward().delivered() == 100);
      return link.forward().lost();
    }
  }

  @Test
  @Lossy(loss = 0.3)
  void losesWhatTheAnnotationSaysAndEachParameterIsALinkOfItsOwn(LossyLink one, LossyLink other)
      throws IOException {
    assertThat(sendHundred(one)).isBetween(15L, 45L);
    assertThat(other.seed()).isEqualTo(one.seed() + 1);
    assertThatThrownBy(other::forward).hasMessageContaining("call to(target)");
  }

  @Test
  void keepsTheCaptureOfAFailedTestAlone(@TempDir Path folder) throws IOException {
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectClass(Sample.class))
                .configurationParameters(
                    Map.of(
                        "mendcast.captures",
                        folder.toString(),
                        "mendcast.seed",
                        "42",
                        "junit.jupiter.conditions.deactivate",
                        "org.junit.*DisabledCondition"))
                .build());

    try (Stream<Path> kept = Files.list(folder)) {
      assertThat(kept)
          .singleElement()
          .satisfies(
              file ->
                  assertThat(file)
                      .hasFileName("Sample.fails-42.pcap")
                      .hasSize(24 + 100 * (16 + 28 + 20)));
    }
  }

  @Disabled("runs inside the test above")
  @Lossy
  static class Sample {
    @Test
    void passes(LossyLink link) throws IOException {
      assertThat(sendHundred(link)).isZero();
    }

    @Test
    void fails(LossyLink link) throws IOException {
      assertThat(sendHundred(link)).isPositive();
    }
  }
}
