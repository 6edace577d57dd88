package io.mendcast.lab.peers;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proxy.ChannelSettings;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeerModelTest {
  /** 301 pictures of two 100-byte slices. */
  private static final List<PacketStream.Packet> PACKETS =
      IntStream.range(0, 602)
          .mapToObj(index -> new PacketStream.Packet(index / 2, slice()))
          .toList();

  @Test
  void repairIsPaidForAndRecoversWhatIsLost() {
    PacketStream bare = new PacketStream(PACKETS, 0);
    PacketStream repaired = new PacketStream(PACKETS, 1);
    assertThat(bare.wireBytes()).isEqualTo(602 * 140);
    assertThat(repaired.wireBytes()).isEqualTo(1202 * 140);
    assertThat(bare.cross(Link.LOSS_10.settings(), 1)).hasSizeBetween(515, 570);
    assertThat(repaired.cross(Link.LOSS_10.settings(), 1)).isEqualTo(PACKETS);
  }

  @Test
  void damagedPacketsAreDroppedButForTheFirstPicture() {
    ChannelSettings hopeless = ChannelSettings.CLEAN.withBitErrors(0.1, 0);
    assertThat(new PacketStream(PACKETS, 0).cross(hopeless, 1)).isEqualTo(PACKETS.subList(0, 2));
  }

  @Test
  void tuningFindsTheBestOnEachAxis() throws IOException {
    X264Setting best =
        Tuning.best(
            Link.LOSS_3,
            true,
            each ->
                each.sliceBytes()
                    - each.repair()
                    - Math.abs(each.period() - 10)
                    + (each.refresh() ? 1 : 0));
    assertThat(best).isEqualTo(new X264Setting(1200, 10, true, 0.15));
  }

  @Test
  void theRateSearchAllowsForOverhead() throws IOException {
    double wire = RateSearch.<Double>fit(600, 600, kbps -> 1.5 * kbps + 60, each -> each);
    assertThat(wire).isBetween(588.0, 612.0);
  }

  private static byte[] slice() {
    byte[] unit = new byte[100];
    unit[0] = 0x41;
    return unit;
  }
}
