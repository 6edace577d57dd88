package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proxy.ChannelSettings;
import io.mendcast.server.SenderStats;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GreedyViewerTest {
  private static final int SECONDS = 20;

  @Test
  void askingForEverythingAgainDoesNotRaiseTheRate() {
    Rig rig = new Rig(ChannelSettings.CLEAN);
    List<RtpPacket> unasked = new ArrayList<>();
    rig.tap =
        datagram ->
            RtpPacket.parse(datagram)
                .filter(packet -> packet.payloadType() == 96)
                .ifPresent(unasked::add);

    while (rig.nowNanos < SECONDS * Rig.SECOND) {
      rig.run(Rig.SECOND / 100);
      unasked.forEach(packet -> rig.sender.receive(demand(packet), rig.nowNanos));
      unasked.clear();
    }

    SenderStats stats = rig.sender.stats();
    assertThat(stats.protection().resentPackets()).isGreaterThan(100);
    assertThat(stats.coding().keyPictures()).isBetween(SECONDS / 2L, SECONDS + 2L);
    assertThat(8.0 * stats.wireBytes() / SECONDS).isLessThan(1.03 * Rig.RATE);
  }

  private static byte[] demand(RtpPacket latest) {
    List<Integer> sequences =
        IntStream.rangeClosed(-100, 0).mapToObj(back -> latest.sequence() + back & 0xFFFF).toList();
    return Rtcp.write(
        List.of(
            new RtcpPacket.ReceiverReport(1, List.of()),
            new RtcpPacket.Nack(1, latest.ssrc(), sequences),
            new RtcpPacket.PictureLoss(1, latest.ssrc())));
  }
}
