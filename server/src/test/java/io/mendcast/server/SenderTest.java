package io.mendcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.EncoderSettings;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.NtpTime;
import io.mendcast.proto.rtcp.ReportBlock;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.v1.QualityReport;
import io.mendcast.proto.v1.StreamInfo;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.VideoFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SenderTest {
  private static final long MILLI = 1_000_000;

  private record Sent(long nanos, byte[] bytes) {
    RtpPacket rtp() {
      return RtpPacket.parse(bytes).orElseThrow();
    }

    int type() {
      return rtp().payload()[0] & 0x1F;
    }
  }

  private final List<Sent> sent = new ArrayList<>();
  private EncoderSettings coding = EncoderSettings.DEFAULT;
  private FakeEncoder encoder = new FakeEncoder(1200, 300);
  private LongPredicate dropped = frame -> false;

  private Sender run(int frames, int framesPerSecond) {
    VideoFormat format = new VideoFormat(16, 16, FrameRate.of(framesPerSecond));
    Sender sender = new Sender(encoder, format, SenderSettings.of(coding, 5, 0), 0);
    while (!sender.isDone()) {
      long now = Math.min(sender.nextFrameNanos(), sender.nextDeadlineNanos());
      if (now == sender.nextFrameNanos()) {
        if (sender.stats().frames() == frames) {
          sender.finish();
        } else if (dropped.test(sender.stats().frames())) {
          sender.dropFrame(new Picture(2, 2));
        } else {
          sender.encode(format.newPicture());
        }
      }
      sender.advance(now, bytes -> sent.add(new Sent(now, bytes)));
    }
    return sender;
  }

  private List<Sent> media() {
    return sent.stream().filter(each -> !Rtcp.isRtcp(each.bytes())).toList();
  }

  private StreamInfo info(int index) {
    return ControlMessages.streamInfo(sent.get(index).bytes()).orElseThrow();
  }

  private int frameOf(Sent packet) {
    return (packet.rtp().timestamp() - info(0).getFirstTimestamp()) / 3000;
  }

  @Test
  void heldBackPartsKeepTheirTimestampAcrossADroppedFrame() {
    dropped = frame -> frame == 2;
    Sender sender = run(5, 30);
    List<Sent> slices = media().stream().filter(each -> each.type() != 24).toList();
    assertThat(slices).extracting(this::frameOf).containsExactly(0, 0, 1, 1, 1, 3, 3, 4, 4, 4);
    assertThat(slices.stream().filter(each -> each.rtp().marker()))
        .containsExactly(slices.get(1), slices.get(4), slices.get(6), slices.get(9));
    for (int i = 0; i < media().size(); i++) {
      assertThat(media().get(i).rtp().sequence())
          .isEqualTo((info(0).getFirstSequence() + i) & 0xFFFF);
    }
    assertThat(sender.stats().droppedFrames()).isEqualTo(1);
    assertThat(sender.stats().coding()).isEqualTo(new CodingStats(4, 1, 18, 26));
  }

  @Test
  void headersOpenTheStreamPrecedeKeyframesAndRepeat() {
    run(50, 30);
    List<Sent> headers = media().stream().filter(each -> each.type() == 24).toList();
    assertThat(headers)
        .extracting(this::frameOf)
        .containsExactly(0, 1, 2, 3, 4, 5, 13, 21, 29, 37, 40, 48);
    assertThat(PayloadFormat.H264.depacketizer().depacketize(List.of(headers.get(0).rtp())))
        .containsExactlyElementsOf(encoder.headers());
    assertThat(media().get(media().indexOf(headers.get(10)) + 1).type()).isEqualTo(5);
  }

  @Test
  void onlyUnitsBeyondTheMtuAreFragmented() {
    encoder = new FakeEncoder(1240, 1241);
    run(1, 30);
    assertThat(media()).extracting(Sent::type).containsExactly(24, 5, 28, 28);
  }

  @ParameterizedTest
  @CsvSource({"5,20", "30,20", "100,10"})
  void aLargePictureIsSpreadWithinItsPeriod(int framesPerSecond, int spreadMillis) {
    encoder = new FakeEncoder(100_000);
    run(1, framesPerSecond);
    assertThat(media().stream().map(Sent::nanos).distinct()).hasSameSizeAs(media());
    assertThat(media().get(media().size() - 1).nanos())
        .isBetween((spreadMillis - 1) * MILLI, spreadMillis * MILLI);
  }

  @Test
  void theEncoderHearsOfEveryByteOnTheWire() {
    encoder = new FakeEncoder(5000, 40);
    Sender sender = run(90, 30);
    long wireBytes = sent.stream().mapToLong(each -> each.bytes().length + 28).sum();
    assertThat(sender.stats().wireBytes()).isEqualTo(wireBytes);
    assertThat(encoder.accountedBytes).isEqualTo(wireBytes);
  }

  @Test
  void endsWithRepeatedGoodbyesThatHoldTheTotals() {
    run(10, 30);
    int firstGoodbye = sent.size() - RtcpSchedule.GOODBYES;
    for (int i = firstGoodbye; i < sent.size(); i++) {
      assertThat(Rtcp.parse(sent.get(i).bytes()))
          .hasExactlyElementsOfTypes(
              RtcpPacket.SenderReport.class,
              RtcpPacket.SourceDescription.class,
              RtcpPacket.Application.class,
              RtcpPacket.Goodbye.class);
      assertThat(info(i).getEnded()).isTrue();
      assertThat(info(i).getFrames()).isEqualTo(10);
      assertThat(info(i).getPackets()).isEqualTo(media().size());
    }
    assertThat(info(0).getEnded()).isFalse();
  }

  @Test
  void readsReportsOnItsOwnStreamOnly() {
    Sender sender = run(1, 30);
    int ssrc = info(0).getSsrc();
    sender.receive(report(ssrc + 1), 0);
    sender.receive(new byte[] {1, 2, 3}, 0);
    assertThat(sender.stats().feedback()).isEqualTo(Feedback.NONE);
    sender.receive(report(ssrc), 130 * MILLI);
    Feedback feedback = sender.stats().feedback();
    assertThat(feedback.reception().orElseThrow().packetsLost()).isEqualTo(7);
    assertThat(feedback.quality().orElseThrow().getPsnrY()).isEqualTo(31.5f);
    assertThat(feedback.roundTrip().orElseThrow())
        .isCloseTo(Duration.ofMillis(80), Duration.ofMillis(1));
  }

  private byte[] report(int ssrc) {
    var first = (RtcpPacket.SenderReport) Rtcp.parse(sent.get(0).bytes()).get(0);
    var block =
        new ReportBlock(
            ssrc,
            25,
            7,
            0,
            0,
            NtpTime.compact(first.ntpTime()),
            NtpTime.compactFromNanos(50 * MILLI));
    var quality = QualityReport.newBuilder().setSsrc(ssrc).setPsnrY(31.5f).build();
    return Rtcp.write(
        List.of(
            new RtcpPacket.ReceiverReport(9, List.of(block)), ControlMessages.wrap(9, quality)));
  }
}
