package io.mendcast.proto.rtcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.QualityReport;
import io.mendcast.proto.v1.StreamInfo;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RtcpTest {
  private static final ReportBlock BLOCK = new ReportBlock(7, 200, -3, 0x10002, 90, -5, 65_536);
  private static final StreamInfo INFO =
      StreamInfo.newBuilder().setSsrc(-9).setFirstTimestamp(-1).setFrames(300).build();
  private static final List<RtcpPacket> COMPOUND =
      List.of(
          new RtcpPacket.SenderReport(-9, Long.MIN_VALUE + 1, 2, 3, 4, List.of(BLOCK)),
          new RtcpPacket.ReceiverReport(-9, List.of(BLOCK, BLOCK)),
          new RtcpPacket.SourceDescription(-9, "ab"),
          new RtcpPacket.Application(-9, 3, 0x41424344, new byte[] {1, 2, 3, 4}),
          new RtcpPacket.Goodbye(-9));

  @Test
  void readsWhatItWrites() {
    assertThat(Rtcp.parse(Rtcp.write(COMPOUND))).usingRecursiveComparison().isEqualTo(COMPOUND);
  }

  @Test
  void writesTheStandardLayout() {
    byte[] datagram =
        Rtcp.write(
            List.of(
                new RtcpPacket.ReceiverReport(1, List.of(BLOCK)),
                new RtcpPacket.SourceDescription(1, "ab")));
    assertThat(HexFormat.of().formatHex(datagram))
        .isEqualTo(
            "81c90007 00000001 00000007 c8fffffd 00010002 0000005a fffffffb 00010000"
                    .replace(" ", "")
                + "81ca0003 00000001 01026162 00000000".replace(" ", ""));
    assertThat(Rtcp.isRtcp(datagram)).isTrue();
    assertThat(Rtcp.isRtcp(new RtpPacket(96, true, 0, 0, 0, new byte[1]).toBytes())).isFalse();
  }

  @Test
  void noFlipOrCutMakesTheParserThrow() {
    byte[] intact = Rtcp.write(COMPOUND);
    for (int bit = 0; bit < intact.length * 8; bit++) {
      assertThat(Rtcp.parse(flip(intact, bit))).hasSizeLessThanOrEqualTo(COMPOUND.size());
      assertThat(Rtcp.parse(Arrays.copyOf(intact, bit / 8))).hasSizeLessThan(COMPOUND.size());
    }
  }

  @Test
  void aMessageIsReadRightOrNotAtAllAndOutlivesDamageBeforeIt() {
    byte[] intact = Rtcp.write(List.of(COMPOUND.get(0), ControlMessages.wrap(INFO)));
    int nameBit = 8 * (Rtcp.write(COMPOUND.subList(0, 1)).length + 8);
    for (int bit = 0; bit < intact.length * 8; bit++) {
      Optional<StreamInfo> read = ControlMessages.streamInfo(flip(intact, bit));
      assertThat(read.orElse(INFO)).isEqualTo(INFO);
      assertThat(read.isPresent() || bit >= nameBit).isTrue();
    }
  }

  @Test
  void messagesAreToldApart() {
    QualityReport report = QualityReport.newBuilder().setPsnrY(31.5f).build();
    byte[] datagram = Rtcp.write(List.of(ControlMessages.wrap(1, report)));
    assertThat(ControlMessages.qualityReport(datagram)).contains(report);
    assertThat(ControlMessages.streamInfo(datagram)).isEmpty();
  }

  @Test
  void ntpTimeCountsFrom1900() {
    assertThat(NtpTime.fromUnixNanos(1_500_000_000L)).isEqualTo(0x83AA7E81_80000000L);
    assertThat(NtpTime.compact(0x83AA7E81_80000000L)).isEqualTo(0x7E818000);
    assertThat(NtpTime.compactToNanos(NtpTime.compactFromNanos(250_000_000)))
        .isEqualTo(250_000_000);
  }

  private static byte[] flip(byte[] bytes, int bit) {
    byte[] flipped = bytes.clone();
    flipped[bit / 8] ^= (byte) (1 << bit % 8);
    return flipped;
  }
}
