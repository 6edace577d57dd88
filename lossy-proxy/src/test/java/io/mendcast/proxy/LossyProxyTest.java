package io.mendcast.proxy;

import static io.mendcast.proxy.ChannelSettings.CLEAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.udp.Datagram;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LossyProxyTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final List<AutoCloseable> opened = new ArrayList<>();

  @AfterEach
  void closeAll() throws Exception {
    for (AutoCloseable each : opened) {
      each.close();
    }
  }

  private DatagramSocket socket() throws IOException {
    DatagramSocket socket = new DatagramSocket(ANY_PORT);
    socket.setSoTimeout(10_000);
    opened.add(socket);
    return socket;
  }

  private LossyProxy proxyTo(DatagramSocket target, ChannelSettings settings) throws IOException {
    LossyProxy proxy = LossyProxy.start(ANY_PORT, address(target), settings, 3);
    opened.add(proxy);
    return proxy;
  }

  private static InetSocketAddress address(DatagramSocket socket) {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  private static void send(DatagramSocket from, SocketAddress to, byte... bytes)
      throws IOException {
    from.send(new DatagramPacket(bytes, bytes.length, to));
  }

  private static DatagramPacket receive(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[65_536], 65_536);
    socket.receive(packet);
    return packet;
  }

  private static byte[] bytes(DatagramPacket packet) {
    return Arrays.copyOf(packet.getData(), packet.getLength());
  }

  @Test
  void eachClientGetsItsOwnAnswersWhateverTheirSize() throws IOException {
    DatagramSocket target = socket();
    LossyProxy proxy = proxyTo(target, CLEAN.withDelay(Duration.ofMillis(5), Duration.ofMillis(2)));
    for (int size : new int[] {0, 1, 1200, 65_507}) {
      byte[] request = new byte[size];
      new Random(size).nextBytes(request);
      DatagramSocket client = socket();
      send(client, proxy.localAddress(), request);
      DatagramPacket arrived = receive(target);
      target.send(arrived);
      assertThat(bytes(receive(client))).isEqualTo(request);
    }
    await().until(() -> proxy.stats().backward().delivered() == 4);
    assertThat(proxy.stats().clients()).isEqualTo(4);
  }

  @Test
  void losesExactlyWhatTheModelLoses() throws IOException {
    ChannelSettings lossy = CLEAN.withLoss(0.3, 2);
    DatagramSocket target = socket();
    DatagramSocket client = socket();
    LossyProxy proxy = proxyTo(target, lossy);
    Channel model = new Channel(lossy, 3, Direction.FORWARD);
    List<byte[]> expected = new ArrayList<>();
    for (byte i = 0; i < 100; i++) {
      send(client, proxy.localAddress(), i);
      model.offer(new byte[] {i}, 0, expected::add);
    }
    model.advance(0);
    assertThat(expected).hasSizeBetween(40, 95);
    for (byte[] each : expected) {
      assertThat(bytes(receive(target))).isEqualTo(each);
    }
    await().until(() -> proxy.stats().forward().equals(model.stats()));
  }

  @Test
  void oneDirectionChangesWhileRunningAndOnlyTheTargetMayAnswer() throws IOException {
    DatagramSocket target = socket();
    DatagramSocket client = socket();
    LossyProxy proxy = proxyTo(target, CLEAN);
    proxy.configure(Direction.BACKWARD, CLEAN.withBitErrors(1, 0));
    send(client, proxy.localAddress(), (byte) 1);
    DatagramPacket request = receive(target);
    assertThat(bytes(request)).containsExactly(1);
    send(socket(), request.getSocketAddress(), (byte) 2);
    send(target, request.getSocketAddress(), (byte) 3);
    assertThat(bytes(receive(client))).containsExactly(~3);
  }

  @Test
  void refusesABusyPortAndALoop() throws IOException {
    InetSocketAddress busy = address(socket());
    InetSocketAddress target = address(socket());
    assertThatThrownBy(() -> LossyProxy.start(busy, target, CLEAN, 1))
        .hasMessageContaining("cannot listen on UDP")
        .hasMessageContaining(":" + busy.getPort());
    assertThatThrownBy(() -> LossyProxy.start(busy, busy, CLEAN, 1))
        .hasMessageContaining("cannot forward");
  }

  @Test
  void consecutivePortsShareOneChannel() throws IOException {
    InetAddress host = ANY_PORT.getAddress();
    List<Datagram> arrived = new CopyOnWriteArrayList<>();
    PortPair target = PortPair.bind(host, arrived::add);
    opened.add(target);
    int port;
    try (PortPair free = PortPair.bind(host, datagram -> {})) {
      port = free.rtpPort();
    }
    LossyProxy proxy =
        LossyProxy.start(
            new InetSocketAddress(host, port),
            target.rtp().localAddress(),
            2,
            new Link(CLEAN, 1, Tap.NONE));
    opened.add(proxy);
    DatagramSocket client = socket();
    send(client, new InetSocketAddress(host, port), (byte) 0);
    send(client, new InetSocketAddress(host, port + 1), (byte) 1);
    await().until(() -> arrived.size() == 2 && proxy.stats().forward().delivered() == 2);
    target
        .rtcp()
        .send(
            new byte[1],
            arrived.stream()
                .filter(each -> each.bytes()[0] == 1)
                .findFirst()
                .orElseThrow()
                .sender());
    assertThat(receive(client).getPort()).isEqualTo(port + 1);
    assertThatThrownBy(
            () ->
                LossyProxy.start(
                    new InetSocketAddress(host, 5004),
                    new InetSocketAddress(host, 5005),
                    2,
                    new Link(CLEAN, 1, Tap.NONE)))
        .hasMessageContaining("listens on");
  }
}
