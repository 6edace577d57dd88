package io.mendcast.proto.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class H263PayloadTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final List<String> GOBS =
      List.of("000080021122334455", "000084a1a2", "000088b1b2b3b4b5b6b7b8b9bacbcc", "00008cc1");

  private static List<RtpPacket> packets(List<byte[]> payloads) {
    List<RtpPacket> packets = new ArrayList<>();
    payloads.forEach(each -> packets.add(new RtpPacket(96, false, packets.size(), 0, 1, each)));
    return packets;
  }

  private static List<RtpPacket> sent(int maxBytes) {
    return packets(
        PayloadFormat.H263.packetize(GOBS.stream().map(HEX::parseHex).toList(), maxBytes));
  }

  private static List<String> units(List<RtpPacket> packets) {
    return PayloadFormat.H263.depacketizer().depacketize(packets).stream()
        .map(HEX::formatHex)
        .toList();
  }

  @Test
  void joinsFollowOnsUnlessOneIsMissing() {
    List<RtpPacket> packets = sent(6);
    assertThat(units(packets)).isEqualTo(GOBS);
    packets.remove(4);
    assertThat(String.join(" ", units(packets))).contains("000088b1b2b3 ", "b8b9bacbcc");
  }

  @Test
  void noFlippedHeaderBitCostsAGob() {
    for (int packet = 0; packet < 5; packet++) {
      for (int bit = 0; bit < 16; bit++) {
        List<RtpPacket> packets = sent(12);
        byte[] payload = packets.get(packet).payload();
        payload[bit / 8] ^= (byte) (0x80 >> bit % 8);
        // Nothing tells a follow-on with P set from a GOB, if its first bit is 1.
        if (packet != 3 || bit != 5) {
          assertThat(units(packets)).as("packet %d, bit %d", packet, bit).isEqualTo(GOBS);
        }
      }
    }
  }

  @Test
  void passesOverVrcAndExtraPictureHeaders() {
    List<byte[]> payloads =
        Stream.of("06002080021122", "061a2280021184a1a2").map(HEX::parseHex).toList();
    assertThat(units(packets(payloads))).containsExactly("000080021122", "000084a1a2");
  }

  @Test
  void isNamedDescribedAndRecognized() {
    assertThat(PayloadFormat.named("h263-2000")).contains(PayloadFormat.H263);
    assertThat(PayloadFormat.guess(sent(6))).isEqualTo(PayloadFormat.H263);
    assertThat(PayloadFormat.H263.sdpParameters(List.of(), 176, 144))
        .isEqualTo(Map.of("QCIF", "1"));
    assertThat(PayloadFormat.H263.sdpParameters(List.of(), 200, 120))
        .containsEntry("CUSTOM", "200,120,1");
  }
}
