package io.mendcast.proxy;

import static io.mendcast.proxy.ChannelSettings.CLEAN;
import static io.mendcast.proxy.Direction.BACKWARD;
import static io.mendcast.proxy.Direction.FORWARD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.proto.v1.Impairments;
import io.mendcast.proxy.relay.SocketDrops;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class LinkTest {
  private static final long MS = 1_000_000;

  private static String fates(ChannelSettings settings, Script script, int count)
      throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (LossRecorder recorder = new LossRecorder(file)) {
      Link link = new Link(settings, 5, new Tap(recorder, null)).play(script);
      for (int i = 0; i < count; i++) {
        link.offer(FORWARD, new byte[0], 0, bytes -> {});
        link.channel(FORWARD).advance(0);
      }
    }
    return file.toString(StandardCharsets.US_ASCII);
  }

  /** The arrival times in ms of datagrams that are offered together, after one at time 0. */
  private static List<Long> arrivals(String trace, long offerMs, int wireBytes, int count) {
    Link link = new Link(CLEAN, 1, Tap.NONE);
    link.play(new Script(Map.of(), Map.of(FORWARD, RateTrace.parse(trace)), Map.of()));
    link.offer(BACKWARD, new byte[0], 0, bytes -> {});
    List<Long> times = new ArrayList<>();
    long[] now = {offerMs * MS};
    for (int i = 0; i < count; i++) {
      link.offer(FORWARD, new byte[wireBytes - 28], now[0], bytes -> times.add(now[0] / MS));
    }
    while (link.channel(FORWARD).nextDeadlineNanos() != Long.MAX_VALUE) {
      now[0] = link.channel(FORWARD).nextDeadlineNanos();
      link.channel(FORWARD).advance(now[0]);
    }
    return times;
  }

  @Test
  void gilbertElliottLosesItsMeanAndInClusters() throws IOException {
    Impairments.Builder patch = Impairments.newBuilder();
    patch.getGemodelBuilder().setP(0.05).setR(0.2).setBadLoss(0.7).setGoodLoss(0.01);
    ChannelSettings settings = Patches.apply(CLEAN, patch.build());
    LossPattern pattern = LossPattern.parse(fates(settings, Script.NONE, 200_000)).get(FORWARD);
    double lost = 0;
    double twice = 0;
    for (int i = 0; i < 200_000; i++) {
      lost += pattern.loses(i) ? 1 : 0;
      twice += pattern.loses(i) && pattern.loses(i + 1) ? 1 : 0;
    }
    assertThat(lost / 200_000).isCloseTo(0.148, within(0.005));
    // 0.2 * 0.7 * (0.8 * 0.7 + 0.2 * 0.01) + 0.8 * 0.01 * (0.05 * 0.7 + 0.95 * 0.01)
    assertThat(twice / 200_000).isCloseTo(0.079, within(0.004));
  }

  @Test
  void aPatternRepeats() throws IOException {
    Script script =
        new Script(Map.of(), Map.of(), LossPattern.parse("mendcast-loss 1\nforward 011"));
    assertThat(fates(CLEAN, script, 7)).isEqualTo("mendcast-loss 1\nforward 0110110\n");
  }

  @Test
  void aTraceSharesItsSlotsRepeatsAndSavesNothingUp() {
    assertThat(arrivals("2\n2\n10", 0, 1500, 5)).containsExactly(2L, 2L, 10L, 12L, 12L);
    assertThat(arrivals("2\n10", 0, 600, 5)).containsExactly(2L, 2L, 10L, 10L, 10L);
    assertThat(arrivals("2\n10", 1000, 1500, 3)).containsExactly(1000L, 1002L, 1010L);
    assertThat(arrivals("100", 0, 1500, 5)).containsExactly(100L, 200L);
  }

  @Test
  void faultyFilesAreRefusedByLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RateTrace.parse("5\n\n3"))
        .withMessageStartingWith("line 3: 3 follows 5");
    assertThatIllegalArgumentException().isThrownBy(() -> RateTrace.parse("0"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LossPattern.parse("mendcast-loss 2\nforward 0"))
        .withMessageStartingWith("line 1: version '2'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LossPattern.parse("mendcast-loss 1\nforward 02"))
        .withMessageStartingWith("line 2: write 0");
  }

  @Test
  void aTimelineStartsWithTheFirstDatagramAndYieldsToAChange() {
    Timeline outage = new Timeline.Builder(CLEAN).outage(Duration.ofMillis(10)).build();
    Link link = new Link(CLEAN, 1, Tap.NONE);
    link.play(new Script(Map.of(FORWARD, outage, BACKWARD, outage), Map.of(), Map.of()));
    link.offer(FORWARD, new byte[1], 500 * MS, bytes -> {});
    link.configure(FORWARD, CLEAN);
    assertThat(link.settings(FORWARD, 509 * MS)).isEqualTo(CLEAN);
    assertThat(link.settings(BACKWARD, 509 * MS).loss()).isEqualTo(1);
    assertThat(link.settings(BACKWARD, 510 * MS)).isEqualTo(CLEAN);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void dropsAtAFullSocketStayCountedAfterItCloses() throws IOException {
    SocketDrops drops = new SocketDrops();
    long counted;
    try (DatagramSocket unread = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      unread.setReceiveBufferSize(4096);
      drops.watch(unread.getLocalPort());
      for (int i = 0; i < 100; i++) {
        unread.send(new DatagramPacket(new byte[1200], 1200, unread.getLocalSocketAddress()));
      }
      counted = drops.total().orElseThrow();
    }
    assertThat(counted).isBetween(50L, 99L);
    assertThat(drops.total()).hasValue(counted);
  }
}
