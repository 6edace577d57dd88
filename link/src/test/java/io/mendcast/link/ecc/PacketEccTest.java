package io.mendcast.link.ecc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PacketEccTest {
  @Property(tries = 300, seed = "1")
  void asManyWrongBytesAsItsStrengthAreCorrectedAnywhere(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 1300) int payloadBytes,
      @ForAll @IntRange(max = 16) int strength) {
    Random random = new Random(seed);
    byte[] packet = packet(payloadBytes, random);
    byte[] sealed = PacketEcc.seal(packet, strength);
    assertThat(RtpPacket.parse(sealed).orElseThrow().payload()).hasSize(payloadBytes);

    for (int i = 0; i < strength; i++) {
      sealed[random.nextInt(sealed.length - 1)] ^= (byte) random.nextInt(256);
    }
    sealed[sealed.length - 1] ^= (byte) (1 << random.nextInt(8) | 1 << random.nextInt(8));
    assertThat(PacketEcc.open(sealed).orElseThrow().packet()).isEqualTo(packet);
  }

  @Test
  void theFailureRateIsAsPredictedAndNothingWrongGetsThrough() {
    Random random = new Random(1);
    int failures = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] packet = packet(500, random);
      byte[] sealed = PacketEcc.seal(packet, 2);
      for (int bit = 0; bit < 8 * sealed.length; bit++) {
        sealed[bit >> 3] ^= (byte) (random.nextDouble() < 1e-3 ? 1 << (bit & 7) : 0);
      }
      Optional<PacketEcc.Opened> opened = PacketEcc.open(sealed);
      opened.ifPresent(each -> assertThat(each.packet()).isEqualTo(packet));
      failures += opened.isEmpty() ? 1 : 0;
    }
    assertThat(failures / 1000.0).isCloseTo(PacketEcc.failureRate(512, 2, 1e-3), within(0.05));
  }

  private static byte[] packet(int payloadBytes, Random random) {
    byte[] payload = new byte[payloadBytes];
    random.nextBytes(payload);
    return new RtpPacket(96, true, 7, 9000, 42, payload).toBytes();
  }
}
