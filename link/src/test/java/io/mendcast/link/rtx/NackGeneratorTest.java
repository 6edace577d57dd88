package io.mendcast.link.rtx;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.v1.LinkReport;
import org.junit.jupiter.api.Test;

class NackGeneratorTest {
  private static final long MS = 1_000_000;
  private final NackGenerator nacks = new NackGenerator();

  @Test
  void asksForAGapAcrossTheWrapUntilItIsFilled() {
    nacks.arrived(65_534, 0);
    assertThat(nacks.nextRequestNanos()).isEqualTo(Long.MAX_VALUE);
    nacks.arrived(65_537, MS);
    assertThat(nacks.request(MS)).containsExactly(65_535, 0);
    assertThat(nacks.nextRequestNanos()).isEqualTo(13 * MS);
    nacks.cancel(65_535);
    assertThat(nacks.request(13 * MS)).containsExactly(0);
    assertThat(nacks.report().build())
        .extracting(LinkReport::getPackets, LinkReport::getLost, LinkReport::getBursts)
        .containsExactly(4L, 2L, 1L);
  }

  @Test
  void missesTheFirstPacketsOfAStreamThatItWaitedFor() {
    nacks.expectFrom(7);
    nacks.arrived(9, 0);
    assertThat(nacks.request(0)).containsExactly(7, 8);
  }

  @Test
  void reorderingIsNoLossAndTeachesItToWait() {
    nacks.arrived(0, 0);
    nacks.arrived(2, 0);
    nacks.arrived(1, 10 * MS);
    assertThat(nacks.report().getLost()).isZero();
    nacks.arrived(4, 20 * MS);
    assertThat(nacks.request(25 * MS)).isEmpty();
    assertThat(nacks.request(30 * MS)).containsExactly(3);
  }

  @Test
  void givesUpOnAnOldPacketOnce() {
    nacks.arrived(0, 0);
    nacks.arrived(2, 0);
    assertThat(nacks.request(600 * MS)).containsExactly(1);
    assertThat(nacks.takeGivenUp()).isFalse();
    assertThat(nacks.request(601 * MS)).isEmpty();
    assertThat(nacks.takeGivenUp()).isTrue();
    assertThat(nacks.takeGivenUp()).isFalse();
  }

  @Test
  void givesUpAtOnceAfterAnOutage() {
    nacks.arrived(0, 0);
    nacks.arrived(50, 900 * MS);
    assertThat(nacks.takeGivenUp()).isTrue();
  }
}
