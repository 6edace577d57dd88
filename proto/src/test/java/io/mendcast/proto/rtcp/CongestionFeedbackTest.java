package io.mendcast.proto.rtcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class CongestionFeedbackTest {
  private static final RtcpPacket.CongestionFeedback FEEDBACK =
      new RtcpPacket.CongestionFeedback(
          1,
          List.of(
              new RtcpPacket.Arrivals(2, 0xFFFF, List.of(5, RtcpPacket.Arrivals.NOT_RECEIVED, 0)),
              new RtcpPacket.Arrivals(3, 7, List.of(0x1FFE, 1))),
          0x12345678);

  @Test
  void hasTheLayoutOfRfc8888() {
    byte[] bytes = Rtcp.write(List.of(FEEDBACK));

    assertThat(HexFormat.of().formatHex(bytes))
        .isEqualTo(
            "8bcd0009"
                + "00000001"
                + "00000002ffff0003"
                + "8005000080000000"
                + "0000000300070002"
                + "9ffe8001"
                + "12345678");
    assertThat(Rtcp.parse(bytes)).containsExactly(FEEDBACK);
  }

  @Test
  void noFlippedBitGivesWrongTimes() {
    byte[] bytes = Rtcp.write(ControlMessages.withChecksum(FEEDBACK));
    assertThat(ControlMessages.congestionFeedback(bytes)).contains(FEEDBACK);

    for (int bit = 0; bit < 8 * bytes.length; bit++) {
      byte[] hit = bytes.clone();
      hit[bit / 8] ^= (byte) (1 << bit % 8);
      assertThat(ControlMessages.congestionFeedback(hit).orElse(FEEDBACK)).isEqualTo(FEEDBACK);
    }
  }
}
