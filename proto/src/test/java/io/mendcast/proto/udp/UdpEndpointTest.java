package io.mendcast.proto.udp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class UdpEndpointTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  @Test
  void aLargeDatagramSentJustBeforeClosingArrivesWhole() throws IOException {
    byte[] large = new byte[60_000];
    new Random(1).nextBytes(large);
    List<Datagram> received = new CopyOnWriteArrayList<>();
    try (UdpEndpoint listener = UdpEndpoint.bind(ANY_PORT, received::add)) {
      try (UdpEndpoint sender = UdpEndpoint.bind(ANY_PORT, datagram -> {})) {
        sender.send(large, listener.localAddress());
      }
      await().until(() -> !received.isEmpty());
    }
    assertThat(received.get(0).bytes()).isEqualTo(large);
  }

  @Test
  void aBurstOfSeveralUsualSocketBuffersArrivesWhole() throws IOException {
    Path limit = Path.of("/proc/sys/net/core/rmem_max");
    assumeTrue(
        Files.exists(limit) && Long.parseLong(Files.readAllLines(limit).get(0)) >= 2 << 20,
        "net.core.rmem_max is below 2 MiB");
    CompletableFuture<Void> sent = new CompletableFuture<>();
    List<Datagram> received = new CopyOnWriteArrayList<>();
    try (UdpEndpoint listener =
            UdpEndpoint.bind(
                ANY_PORT,
                datagram -> {
                  sent.join();
                  received.add(datagram);
                });
        DatagramChannel sender = DatagramChannel.open()) {
      try {
        for (int i = 0; i < 700; i++) {
          sender.send(ByteBuffer.allocate(1200), listener.localAddress());
        }
      } finally {
        sent.complete(null);
      }
      await().until(() -> received.size() == 700);
    }
  }

  @Test
  void aBusyPortIsNamed() throws IOException {
    try (UdpEndpoint first = UdpEndpoint.bind(ANY_PORT, datagram -> {})) {
      assertThatThrownBy(() -> UdpEndpoint.bind(first.localAddress(), datagram -> {}))
          .isInstanceOf(IOException.class)
          .hasMessageContaining(":" + first.localAddress().getPort());
    }
  }
}
