package io.mendcast.proto.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H264PayloadTest {
  private static final PayloadFormat FORMAT = PayloadFormat.H264;

  private static List<byte[]> bytes(String words) {
    return Stream.of(words.split(" ")).map(HexFormat.of()::parseHex).toList();
  }

  /** Numbers the payloads across the wrap, and loses those at the given places. */
  private static List<byte[]> unpack(List<byte[]> payloads, Integer... lost) {
    return FORMAT
        .depacketizer()
        .depacketize(
            IntStream.range(0, payloads.size())
                .filter(i -> !List.of(lost).contains(i))
                .mapToObj(i -> new RtpPacket(96, false, 65_534 + i, 0, 0, payloads.get(i)))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "4101 4102, 20, 4101 4102",
    "6742 68ce 0605 6588, 20, 7800026742000268ce00020605 6588",
    "6742 68ce, 8, 6742 68ce",
    "650102030405, 4, 7c850102 7c050304 7c4505",
    "65010203, 4, 65010203"
  })
  void packsAndUnpacks(String units, int maxBytes, String payloads) {
    assertThat(FORMAT.packetize(bytes(units), maxBytes)).containsExactlyElementsOf(bytes(payloads));
    assertThat(unpack(bytes(payloads))).containsExactlyElementsOf(bytes(units));
  }

  @ParameterizedTest
  @CsvSource({"0, 4106", "1, e50102 4106", "2, e501020304 4106", "3, 650102030405"})
  void aUnitThatLostItsTailIsCutShortAndFlagged(int lost, String units) {
    assertThat(unpack(bytes("7c850102 7c050304 7c4505 4106"), lost))
        .containsExactlyElementsOf(bytes(units));
  }

  @Test
  void anAggregateThatOverrunsIsCutShortAndFlagged() {
    assertThat(unpack(bytes("7800026742000968ce"))).containsExactlyElementsOf(bytes("6742 e8ce"));
  }

  @Property(seed = "1", tries = 200)
  void anyUnitsSurviveAnyPacketSize(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 99) int max) {
    Random random = new Random(seed);
    List<byte[]> units = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      byte[] unit = new byte[1 + random.nextInt(1 << random.nextInt(9))];
      random.nextBytes(unit);
      unit[0] = (byte) (unit[0] & 0x60 | 1 + random.nextInt(12));
      units.add(unit);
    }
    List<byte[]> payloads = FORMAT.packetize(units, max);
    assertThat(payloads).allMatch(payload -> payload.length <= max);
    assertThat(unpack(payloads)).containsExactlyElementsOf(units);
  }

  @Property(seed = "1", tries = 300)
  void anyPayloadsGiveNoEmptyUnit(@ForAll List<byte[]> payloads) {
    assertThat(unpack(payloads)).allMatch(unit -> unit.length > 0);
  }

  @Test
  void parameterSetsTravelInSdp() {
    Map<String, String> parameters = FORMAT.sdpParameters(bytes("6742c01e11 68ce 0605"), 176, 144);
    assertThat(parameters)
        .containsEntry("profile-level-id", "42c01e")
        .containsEntry("sprop-parameter-sets", "Z0LAHhE=,aM4=");
    assertThat(FORMAT.headers(parameters)).containsExactlyElementsOf(bytes("6742c01e11 68ce"));
    assertThat(FORMAT.headers(Map.of("sprop-parameter-sets", "Z,,=="))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100})
  void startCodesInsideAPayloadSeparateUnits(int payloadBytes) {
    byte[] joined = {0, 0, 0, 1, 0x67, 9, 9, 0, 0, 0, 1, 0x68, 8, 0, 0, 1, 0x65, 7, 0, 0, 3, 1};
    for (int from : new int[] {0, 4}) {
      List<byte[]> payloads =
          PayloadFormat.H264.packetize(
              List.of(Arrays.copyOfRange(joined, from, joined.length)), payloadBytes);
      List<RtpPacket> packets =
          IntStream.range(0, payloads.size())
              .mapToObj(i -> new RtpPacket(96, false, i, 0, 1, payloads.get(i)))
              .toList();
      assertThat(PayloadFormat.H264.depacketizer().depacketize(packets))
          .containsExactly(
              new byte[] {0x67, 9, 9}, new byte[] {0x68, 8}, new byte[] {0x65, 7, 0, 0, 3, 1});
    }
  }
}
