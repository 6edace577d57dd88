package io.mendcast.link.rtx;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtp.RtpPacket;
import org.junit.jupiter.api.Test;

class KeyframesTest {
  private static final long MS = 1_000_000;

  @Test
  void aPliIsGrantedOnceASecondUnlessItCrossedAKeyframe() {
    KeyframeSchedule schedule = new KeyframeSchedule(true, 0);
    schedule.request(0.04, 100 * MS);
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 1000 * MS)).isFalse();
    schedule.request(0.04, 200 * MS);
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 999 * MS)).isFalse();
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 1000 * MS)).isTrue();
    schedule.sent(1000 * MS);
    assertThat(schedule.granted()).isOne();
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 60_000 * MS)).isFalse();
  }

  @Test
  void withNoReceiverInSightKeyframesComeOften() {
    KeyframeSchedule schedule = new KeyframeSchedule(false, 0);
    assertThat(schedule.isDue(KeyframeSchedule.Audience.UNKNOWN, 2000 * MS)).isTrue();
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 2000 * MS)).isFalse();
  }

  @Test
  void aRequestStandsUntilAKeyframeThatBeganAfterJoining() {
    KeyframeRequester requester = new KeyframeRequester(payload -> payload[0] == 1);
    requester.request();
    requester.onPacket(packet(0, 1));
    requester.onPacket(packet(3000, 0));
    assertThat(requester.isWaiting()).isTrue();
    requester.onPacket(packet(6000, 1));
    assertThat(requester.isWaiting()).isFalse();
  }

  private static RtpPacket packet(int timestamp, int key) {
    return new RtpPacket(96, false, 0, timestamp, 1, new byte[] {(byte) key});
  }

  @Test
  void aOneWayStreamHasOneWithinThreeSeconds() {
    assertThat(new KeyframeSchedule(false, 0).isDue(KeyframeSchedule.Audience.ONE_WAY, 2850 * MS))
        .isTrue();
  }

  @Test
  void aPacketThatIsLostForGoodBringsOneAtOnceUnlessOneHasFollowedIt() {
    KeyframeSchedule schedule = new KeyframeSchedule(false, 100 * MS);
    schedule.onLostForGood(50 * MS);
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 200 * MS)).isFalse();
    schedule.onLostForGood(150 * MS);
    assertThat(schedule.isDue(KeyframeSchedule.Audience.ASKS, 200 * MS)).isTrue();
  }

  @Test
  void aRetransmissionThatComesBeforeTheGapShowsIsNotAskedForAgain() {
    NackGenerator nacks = new NackGenerator();
    nacks.arrived(1, 0);
    nacks.cancel(2);
    nacks.arrived(4, MS);

    assertThat(nacks.request(2 * MS)).containsExactly(3);
  }
}
