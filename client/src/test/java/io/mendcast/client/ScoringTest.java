package io.mendcast.client;

import static io.mendcast.client.Wire.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.v1.QualityReport;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.Quality;
import io.mendcast.video.VideoFormat;
import io.mendcast.video.VideoSource;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScoringTest {
  /** The pictures that the fake decoder paints for whole frames. */
  private static VideoSource reference(int frames, int side) {
    return new VideoSource() {
      private int next;

      @Override
      public VideoFormat format() {
        return new VideoFormat(side, side, FrameRate.of(30));
      }

      @Override
      public boolean read(Picture into) {
        into.copyFrom(FakeDecoder.picture(next, Wire.SLICES));
        return next++ < frames;
      }

      @Override
      public void close() {}
    };
  }

  private static Viewing scored(long startNanos, Wire wire) throws IOException {
    return new Viewing(startNanos, new Scorer(() -> reference(120, 16))).play(wire);
  }

  @Test
  void frozenFramesCountButNotTheFirstSecond() throws IOException {
    Wire wire = new Wire();
    wire.dropped = frame -> frame == 10 || frame == 50;
    Score score = scored(0, wire.send(120)).receiver.stats().score();
    double frozenPsnr = Quality.psnrY(FakeDecoder.picture(49, 3), FakeDecoder.picture(50, 3));
    assertThat(score.frames()).isEqualTo(90);
    assertThat(score.psnrY()).isCloseTo((89 * Quality.MAX_PSNR_DB + frozenPsnr) / 90, within(1e-9));
  }

  @Test
  void aLateJoinerIsScoredAgainstTheRightFrame() throws IOException {
    Score score = scored(2100 * MS, new Wire().send(120)).receiver.stats().score();
    assertThat(score).isEqualTo(new Score(27, 27 * Quality.MAX_PSNR_DB, 27));
  }

  @Test
  void aReferenceLoopsWithoutBeingReadOncePerLap() throws IOException {
    int[] opened = {0};
    Scorer scorer =
        new Scorer(
            () -> {
              opened[0]++;
              return reference(7, 16);
            });
    for (long index = 7_000_000; index < 7_000_040; index++) {
      Picture picture = FakeDecoder.picture((int) (index % 7), Wire.SLICES);
      scorer.accept(new ShownFrame(index, FrameRate.of(30), picture, false));
    }
    assertThat(scorer.score().psnrY()).isEqualTo(Quality.MAX_PSNR_DB);
    assertThat(opened[0]).isEqualTo(3);
  }

  @Test
  void reportsLossAndQualityToTheSenderEachSecond() throws IOException {
    Wire wire = new Wire().send(120).lose(sent -> sent.slice() == 1 && sent.frame() / 30 == 1);
    List<byte[]> feedback = scored(0, wire).feedback;
    ReportBlock block =
        ((RtcpPacket.ReceiverReport) Rtcp.parse(feedback.get(1)).get(0)).blocks().get(0);
    assertThat(block.ssrc()).isEqualTo(wire.ssrc);
    assertThat(block.packetsLost()).isEqualTo(30);
    assertThat(block.fractionLost()).isEqualTo(256 / 3);
    assertThat(block.lastSenderReport() + block.delaySinceSenderReport())
        .isEqualTo(NtpTime.compact(NtpTime.fromUnixNanos(2000 * MS)));
    QualityReport quality = ControlMessages.qualityReport(feedback.get(3)).orElseThrow();
    assertThat(quality.getPsnrY()).isEqualTo((float) Quality.MAX_PSNR_DB);
    assertThat(quality.getMacroblocksIntact()).isEqualTo(120);
  }

  @Test
  void theWireRateIsWhatWasSent() {
    Wire wire = Wire.of(false).send(90).lose(sent -> sent.slice() == 1);
    ReceiverStats stats = Viewing.of(wire).receiver.stats();
    double sentKbps = 90 * (40 + 12 + 28) * 8 / 1000.0;
    assertThat(stats.wireKbps()).isCloseTo(sentKbps, within(1e-6));
    assertThat(stats.receivedKbps()).isCloseTo(sentKbps * 2 / 3, within(1e-6));
  }

  @Test
  void theReportHoldsMeansAndLeavesOutWhatWasNotMeasured() {
    Report first = Report.of(Viewing.of(new Wire().send(10)).receiver.stats());
    Report second = Report.of(Viewing.of(new Wire().send(15)).receiver.stats());
    assertThat(Report.mean(List.of(first, second)).toJson())
        .startsWith("{\n  \"format_version\": 1,\n  \"frames\": 12.5,")
        .contains("\"packets_lost\": 0,", "\"wire_kbps\": ")
        .doesNotContain("psnr_y", "NaN");
  }
}
