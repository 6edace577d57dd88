package io.mendcast.proto.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtpPacketTest {
  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  @Test
  void writesTheStandardHeader() {
    RtpPacket packet = new RtpPacket(96, true, 0x1FFFE, 0xF0000001, 0x01020304, hex("aabb"));
    assertThat(packet.toBytes()).isEqualTo(hex("80e0fffe f0000001 01020304 aabb"));
    assertThat(RtpPacket.parse(packet.toBytes()).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(packet);
  }

  @ParameterizedTest
  @CsvSource({
    "82, 00000001 00000002 aabb, aabb",
    "90, bede0001 11223344 aabb, aabb",
    "a0, aabb 000003, aabb",
    "b1, 00000001 bede0000 aabb 01, aabb",
    "a0, 00000004, ''"
  })
  void stripsCsrcsExtensionAndPadding(String layout, String rest, String payload) {
    byte[] datagram = hex(layout + "600001 00000002 00000003" + rest);
    assertThat(RtpPacket.parse(datagram).orElseThrow().payload()).isEqualTo(hex(payload));
  }

  @ParameterizedTest
  @CsvSource({"40, aabb", "83, aabb", "90, bede", "90, bede0002 11223344", "a0, aa03", "a0, aa00"})
  void refusesWhatDoesNotAddUp(String layout, String rest) {
    assertThat(RtpPacket.parse(hex(layout + "600001 00000002 00000003" + rest))).isEmpty();
  }

  @Property(seed = "1")
  void anyBytesGiveAPayloadWithinThemOrNothing(@ForAll byte[] datagram) {
    int room = Math.max(0, datagram.length - RtpPacket.HEADER_BYTES);
    assertThat(RtpPacket.parse(datagram).map(p -> p.payload().length).orElse(0)).isBetween(0, room);
  }
}
