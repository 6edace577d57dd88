package io.mendcast.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.link.ecc.EccDecoder;
import io.mendcast.link.planner.LinkConditions;
import io.mendcast.link.planner.LinkConfig;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.LinkReport;
import io.mendcast.proto.v1.StreamInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both halves joined, carrying bytes of no codec. */
class LinkRoundTripTest {
  private static final int PACKETS = 600;

  @ParameterizedTest
  @CsvSource({"true, false", "false, true"})
  void lostAndFlippedPacketsArriveWhole(boolean fec, boolean rtx) {
    LinkConfig config =
        new LinkConfig(
            fec, true, rtx, rtx, 600_000, 100, 1252, Optional.of(new LinkConditions(0.1, 1, 1e-3)));
    LinkSender sender = new LinkSender(config, true, bytes -> {}, 0);
    EccDecoder ecc = new EccDecoder();
    StreamInfo info = StreamInfo.newBuilder().setSsrc(1).setTakesRequests(rtx).build();
    LinkReceiver.Counters counters = new LinkReceiver.Counters();
    LinkReceiver receiver =
        new LinkReceiver(
            1,
            96,
            new FeedbackGenerator(
                2,
                LinkReport::getDefaultInstance,
                info,
                false,
                100_000_000,
                payload -> false,
                ecc,
                0),
            counters);
    SplittableRandom random = new SplittableRandom(1);
    Map<Integer, byte[]> arrived = new HashMap<>();
    for (int i = 0; i < PACKETS + 50; i++) {
      long now = i * 10_000_000L;
      sender.nextFrame(now);
      List<byte[]> datagrams = new ArrayList<>(List.of(sender.protect(packet(i), now)));
      while (sender.hasRetransmissions()) {
        datagrams.add(sender.takeRetransmission(now));
      }
      datagrams.removeIf(lost -> random.nextDouble() < 0.1);
      for (byte[] datagram : datagrams) {
        datagram[random.nextInt(datagram.length)] ^= 4;
        receiver.onDatagram(datagram.length, now);
        for (LinkReceiver.Received each :
            receiver.unpack(ecc.decode(datagram).orElseThrow().packet(), now)) {
          receiver.onPacket(each, each.packet().sequence(), now, now);
          arrived.put(each.packet().sequence(), each.packet().toBytes());
        }
      }
      receiver
          .pollFeedback(nanos -> new ReportBlock(1, 0, 0, 0, 0, 0, 0), now)
          .ifPresent(
              feedback -> sender.receive(feedback, 1, Optional.of(Duration.ofMillis(10)), now));
    }
    IntStream.range(0, PACKETS)
        .forEach(i -> assertThat(arrived.get(i)).as("packet %d", i).isEqualTo(packet(i).toBytes()));
    assertThat(fec ? counters.rebuilt() : counters.retransmitted()).isGreaterThan(40);
    assertThat(fec ? counters.retransmitted() : counters.rebuilt()).isZero();
  }

  private static RtpPacket packet(int index) {
    byte[] payload = new byte[300];
    new SplittableRandom(index).nextBytes(payload);
    return new RtpPacket(96, true, index, 900 * index, 1, payload);
  }
}
