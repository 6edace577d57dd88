package io.mendcast.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtsp.PortPair;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UdpOutletTest implements Outlet.Feed {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final List<Datagram> heard = new CopyOnWriteArrayList<>();

  @Test
  void hearsTheViewersTwoPortsAndNoOther() throws IOException {
    CompletableFuture<Datagram> first = new CompletableFuture<>();
    try (PortPair viewer = PortPair.bind(ANY_PORT.getAddress(), first::complete);
        UdpOutlet outlet = new UdpOutlet(viewer.rtp().localAddress())) {
      outlet.open(this);
      outlet.send(new byte[1]);
      InetSocketAddress sender = first.orTimeout(30, TimeUnit.SECONDS).join().sender();
      try (UdpEndpoint stranger = UdpEndpoint.bind(ANY_PORT, datagram -> {})) {
        stranger.send(new byte[1], sender);
      }
      viewer.rtp().send(new byte[2], sender);
      viewer.rtcp().send(new byte[3], sender);

      await().until(() -> heard.size() >= 2);
      assertThat(heard).map(datagram -> datagram.bytes().length).containsExactlyInAnyOrder(2, 3);
    }
  }

  @Override
  public SessionDescription describe(String host, int port) {
    throw new AssertionError("UDP has no one to describe the stream to");
  }

  @Override
  public void onFeedback(Datagram datagram) {
    heard.add(datagram);
  }

  @Override
  public void onViewerJoined() {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rtcpGoesToTheNextPortWhenToldOrOnceThePeerReportsFromThere(boolean multiplexing)
      throws IOException {
    byte[] report = Rtcp.write(List.of(new RtcpPacket.ReceiverReport(1, List.of())));
    try (PortPair free = PortPair.bind(ANY_PORT.getAddress(), datagram -> {})) {
      InetSocketAddress rtp = free.rtp().localAddress();
      InetSocketAddress next = free.rtcp().localAddress();
      free.rtcp().close();
      try (DatagramSocket rtcp = new DatagramSocket(next);
          UdpOutlet outlet = new UdpOutlet(rtp, Optional.empty(), multiplexing)) {
        rtcp.setSoTimeout(30_000);
        free.rtp().close();
        CompletableFuture<Datagram> media = new CompletableFuture<>();
        try (UdpEndpoint unused = UdpEndpoint.bind(rtp, media::complete)) {
          outlet.open(this);
          outlet.send(new byte[12]);
          InetSocketAddress sender = media.orTimeout(30, TimeUnit.SECONDS).join().sender();
          if (multiplexing) {
            rtcp.send(new DatagramPacket(report, report.length, sender));
            await().until(() -> !heard.isEmpty());
          }
          outlet.send(report);
          DatagramPacket arrived = new DatagramPacket(new byte[99], 99);
          rtcp.receive(arrived);
          assertThat(arrived.getLength()).isEqualTo(report.length);
        }
      }
    }
  }
}
