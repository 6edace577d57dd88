package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proxy.ChannelSettings;
import org.junit.jupiter.api.Test;

class ProfileNegotiationTest {
  private static final long SECOND = Rig.SECOND;
  private final Rig rig = new Rig(ChannelSettings.CLEAN);

  @Test
  void aStreamTurnsHighOnceItsReceiverReportsAndStaysExact() {
    rig.run(SECOND / 20);
    assertThat(rig.sendsHighProfile()).isFalse();
    rig.run(SECOND);
    assertThat(rig.sendsHighProfile()).isTrue();
    assertThat(rig.exactNanos).isGreaterThan(SECOND);
    assertThat(rig.sender.stats().coding().keyPictures()).isEqualTo(2);
  }

  @Test
  void aStreamWithNoReceiverInSightIsBaseline() {
    rig.run(SECOND);
    rig.receiver = null;
    rig.run(4 * SECOND);
    assertThat(rig.sendsHighProfile()).isFalse();
    rig.startReceiver();
    rig.run(2 * SECOND);
    assertThat(rig.sendsHighProfile()).isTrue();
    assertThat(rig.exactNanos).isGreaterThan(rig.nowNanos - SECOND / 10);
  }

  @Test
  void aReceiverThatDoesNotNameHighProfileNeverGetsAKeyframeInIt() {
    rig.run(2 * SECOND);
    long keyframes = rig.sender.stats().coding().keyPictures();
    rig.replies = ProfileNegotiationTest::withoutHighProfile;
    rig.startReceiver();
    for (int step = 0; step < 200; step++) {
      rig.run(SECOND / 100);
      assertThat(rig.sendsHighProfile() && rig.sender.stats().coding().keyPictures() > keyframes)
          .isFalse();
    }
    assertThat(rig.exactNanos).isGreaterThan(rig.nowNanos - SECOND / 10);
  }

  private static byte[] withoutHighProfile(byte[] datagram) {
    return ControlMessages.linkReport(datagram)
        .map(
            report ->
                Rtcp.write(
                    Rtcp.parse(datagram).stream()
                        .map(
                            packet ->
                                packet instanceof RtcpPacket.Application message
                                    ? ControlMessages.wrap(
                                        message.ssrc(),
                                        report.toBuilder().clearDecodesHighProfile().build())
                                    : packet)
                        .toList()))
        .orElse(datagram);
  }
}
