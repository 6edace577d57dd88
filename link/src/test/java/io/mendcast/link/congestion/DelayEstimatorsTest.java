package io.mendcast.link.congestion;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtp.RtpPacket;
import org.junit.jupiter.api.Test;

class DelayEstimatorsTest {
  private static final long MS = 1_000_000;

  @Test
  void theQuickestPacketSinceTheLastReportShowsTheQueue() {
    QueueDelayEstimator queue = new QueueDelayEstimator();
    queue.observe(0, 20 * MS);
    assertThat(queue.takeNanos()).isZero();
    queue.observe(100 * MS, 190 * MS);
    queue.observe(200 * MS, 270 * MS);
    assertThat(queue.takeNanos()).isEqualTo(50 * MS);
    assertThat(queue.takeNanos()).as("with no news").isEqualTo(50 * MS);
  }

  @Test
  void aLongerRouteBecomesTheBaseline() {
    QueueDelayEstimator queue = new QueueDelayEstimator();
    queue.observe(0, 20 * MS);
    for (long second = 1; second <= 31; second++) {
      queue.observe(second * 1000 * MS, (second * 1000 + 120) * MS);
      queue.takeNanos();
    }
    assertThat(queue.takeNanos()).isZero();
  }

  @Test
  void theSendersOwnWaitCountsForFirstPacketsAndIsForgotten() {
    SenderDelayEstimator delay = new SenderDelayEstimator();
    delay.onPicture(0);
    delay.onPacket(packet(1), 30 * MS);
    delay.onPacket(packet(1), 90 * MS);
    assertThat(delay.seconds()).isEqualTo(0.03);
    delay.onPicture(500 * MS);
    delay.onPacket(packet(2), 505 * MS);
    assertThat(delay.seconds()).isEqualTo(0.005);
  }

  private static RtpPacket packet(int timestamp) {
    return new RtpPacket(96, false, 0, timestamp, 1, new byte[1]);
  }
}
