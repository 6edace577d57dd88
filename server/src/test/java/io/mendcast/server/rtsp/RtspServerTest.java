package io.mendcast.server.rtsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.server.Outlet;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtspServerTest implements Outlet.Feed {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  @Test
  void aViewerThatStopsReadingIsDroppedFromAndHarmsNoOther() throws IOException {
    try (RtspServer server = start(Duration.ofSeconds(60));
        Socket stalled = play(server);
        Socket reading = play(server)) {
      byte[] packet = new byte[60_000];
      for (int sent = 0; server.droppedPackets() == 0; sent++) {
        assertThat(sent).isLessThan(5000);
        server.send(packet);
        assertThat(reading.getInputStream().readNBytes(4 + packet.length))
            .hasSize(4 + packet.length)
            .startsWith('$', 0);
      }
      assertThat(stalled.isClosed()).isFalse();
      assertThat(server.viewers()).isEqualTo(2);
    }
  }

  @Test
  void aSilentViewerIsLetGo() throws IOException {
    try (RtspServer server = start(Duration.ofSeconds(2));
        Socket silent = play(server)) {
      assertThat(silent.getInputStream().read()).isEqualTo(-1);
      await().until(() -> server.viewers() == 0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'SETUP /live RTSP/1.0|Transport: RTP/AVP;multicast', 461",
    "'SETUP /live RTSP/1.0|Transport: RTP/AVP;unicast;client_port=99999', 461",
    "'PLAY /live RTSP/1.0', 454",
    "'RECORD /live RTSP/1.0', 501",
    "'DESCRIBE /other RTSP/1.0', 404",
    "nonsense, 400"
  })
  void mistakesGetTheirStatus(String request, String status) throws IOException {
    try (RtspServer server = start(Duration.ofSeconds(60));
        Socket socket = connect(server)) {
      assertThat(ask(socket, request)).startsWith("RTSP/1.0 " + status);
    }
  }

  private RtspServer start(Duration timeout) throws IOException {
    RtspServer server = new RtspServer(ANY_PORT, Optional.empty(), timeout);
    server.open(this);
    return server;
  }

  private static Socket connect(RtspServer server) throws IOException {
    Socket socket = new Socket(ANY_PORT.getAddress(), URI.create(server.url()).getPort());
    socket.setSoTimeout(30_000);
    return socket;
  }

  private static Socket play(RtspServer server) throws IOException {
    Socket socket = connect(server);
    String session =
        ask(socket, "SETUP /live/video RTSP/1.0|Transport: RTP/AVP/TCP;interleaved=0-1")
            .replaceFirst("(?s).*Session: (\\w+).*", "$1");
    assertThat(ask(socket, "PLAY /live RTSP/1.0|Session: " + session)).contains("200");
    return socket;
  }

  private static String ask(Socket socket, String lines) throws IOException {
    socket
        .getOutputStream()
        .write((lines + "|CSeq: 1||").replace("|", "\r\n").getBytes(StandardCharsets.US_ASCII));
    StringBuilder reply = new StringBuilder();
    for (int next = 0; next >= 0 && reply.indexOf("\r\n\r\n") < 0; reply.append((char) next)) {
      next = socket.getInputStream().read();
    }
    return reply.toString();
  }

  @Override
  public SessionDescription describe(String host, int port) {
    return new SessionDescription(host, port, 96, "H264", Map.of(), 30);
  }

  @Override
  public void onFeedback(Datagram datagram) {}

  @Override
  public void onViewerJoined() {}

  @ParameterizedTest
  @CsvSource({"Mendcast, 19", "AndroidXMedia3, 15"})
  void onlyMendcastGetsPaddingAndEveryViewerIsToldWhereItStarts(String agent, int bytes)
      throws IOException {
    try (RtspServer server = start(Duration.ofSeconds(60));
        Socket first = play(server);
        Socket socket = connect(server)) {
      server.send(new RtpPacket(96, true, 41, -1, 7, new byte[3]).toBytes());
      assertThat(first.getInputStream().readNBytes(19)).hasSize(19);
      String session =
          ask(socket, "SETUP /live/video RTSP/1.0|Transport: RTP/AVP/TCP|User-Agent: " + agent)
              .replaceFirst("(?s).*Session: (\\w+).*", "$1");
      assertThat(ask(socket, "PLAY /live RTSP/1.0|Session: " + session))
          .contains("RTP-Info: url=/live/video;seq=42;rtptime=4294967295");
      server.send(PacketEcc.seal(new RtpPacket(96, true, 42, 0, 7, new byte[3]).toBytes(), 0));
      assertThat(socket.getInputStream().readNBytes(4)).containsExactly('$', 0, 0, bytes);
    }
  }
}
