package io.mendcast.link.rtx;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtp.RtpPacket;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RtxHistoryTest {
  private static final long MS = 1_000_000;
  private final RtxHistory history = new RtxHistory();

  @Test
  void retransmitsAPacketOnceARoundTripWhileItIsOfUse() {
    remember(5);
    RtpPacket rtx = RtpPacket.parse(ask(5, 10).orElseThrow()).orElseThrow();
    assertThat(RtxPacket.unwrap(rtx, 1, 96).orElseThrow().toBytes()).isEqualTo(packet(5).toBytes());
    assertThat(ask(5, 50)).isEmpty();
    assertThat(ask(5, 60)).isPresent();
    assertThat(ask(5, 901)).isEmpty();
  }

  @Test
  void doesNotMistakeAnotherPacketInTheSameSlot() {
    remember(5 + 4096);
    assertThat(ask(5, 10)).isEmpty();
  }

  @Test
  void aFloodOfNacksGetsABoundedShareOfTheRate() {
    IntStream.range(0, 100).forEach(this::remember);
    // Half of 800 kbit/s for 0.3 s, and a packet more, is 16,452 bytes.
    assertThat(IntStream.range(0, 100).filter(sequence -> ask(sequence, 10).isPresent()))
        .hasSize(16);
  }

  private void remember(int sequence) {
    history.remember(packet(sequence), Optional.empty(), 0);
  }

  private Optional<byte[]> ask(int sequence, long millis) {
    return history.retransmit(sequence, 0.04, 800_000, millis * MS);
  }

  private static RtpPacket packet(int sequence) {
    return new RtpPacket(96, true, sequence, 3000, 1, new byte[1000]);
  }
}
