package io.mendcast.proto.rtcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class RequestsTest {
  @Test
  void aNackPacksNeighboursIntoOneWordAcrossTheWrap() {
    RtcpPacket nack = new RtcpPacket.Nack(1, 2, List.of(65_534, 65_535, 14, 15, 400));
    byte[] bytes = Rtcp.write(List.of(nack));
    assertThat(HexFormat.of().formatHex(bytes))
        .isEqualTo("81cd0005" + "00000001" + "00000002" + "fffe8001" + "000f0000" + "01900000");
    assertThat(Rtcp.parse(bytes)).containsExactly(nack);
  }

  @Test
  void aPictureLossIndicationIsRead() {
    assertThat(Rtcp.parse(HexFormat.of().parseHex("81ce00020000000100000002")))
        .containsExactly(new RtcpPacket.PictureLoss(1, 2));
  }
}
