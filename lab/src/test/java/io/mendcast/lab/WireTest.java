package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.Preset;
import io.mendcast.proto.rtcp.ControlMessages;
import io.mendcast.proto.rtcp.Rtcp;
import io.mendcast.proto.rtcp.RtcpPacket;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the sender puts on the wire, seen as a stranger sees it. */
class WireTest {
  private static final VideoFormat FORMAT = new VideoFormat(176, 144, FrameRate.of(30));

  private final List<byte[]> sent = new ArrayList<>();
  private static final TestScene SCENE = new TestScene(FORMAT);

  private static Sender sender(String name, int sliceBytes, LinkKnowledge link) {
    SchemeSpec scheme = SchemeSpec.parse(name);
    EncoderSettings coding =
        EncoderSettings.DEFAULT
            .withCodec(scheme.codec().orElse(Codec.H264))
            .withBitrate(3_000_000)
            .withGop(0)
            .withSlices(sliceBytes, 0)
            .withEffort(Preset.FAST, 1);
    return new Sender(
        Coders.encoder(FORMAT, coding, scheme),
        FORMAT,
        SenderSettings.of(coding, scheme, link, 1, 0),
        0);
  }

  private void run(Sender sender, int frames) {
    for (int frame = 0; frame < frames; frame++) {
      Picture picture = FORMAT.newPicture();
      SCENE.render((int) sender.stats().frames(), picture);
      long nanos = sender.nextFrameNanos();
      sender.encode(picture);
      for (; nanos < sender.nextFrameNanos(); nanos = Math.max(nanos, sender.nextDeadlineNanos())) {
        sender.advance(nanos, sent::add);
      }
    }
  }

  private List<RtpPacket> media() {
    return sent.stream()
        .filter(each -> !Rtcp.isRtcp(each))
        .map(each -> RtpPacket.parse(each).orElseThrow())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "auto, 1200, 1280, 0.2, 1e-3",
    "auto, 0, 1280, 0.02, 0",
    "auto, 5000, 400, 0.3, 3e-3",
    "none, 0, 1280, 0, 0",
    "auto+echo, 1200, 576, 0.1, 0",
    "auto+armp, 1200, 576, 0.1, 1e-4",
    "de-dct, 1200, 1280, 0, 0",
    "auto, 1200, 1500, 0.1, 0"
  })
  void noIpPacketPassesTheMtu(String scheme, int sliceBytes, int mtu, double loss, double ber) {
    Sender sender =
        sender(
            scheme,
            sliceBytes,
            new LinkKnowledge(Optional.of(new LinkQuality(loss, 1, ber)), true, true, mtu - 28));
    run(sender, 12);
    List<RtpPacket> media = media();
    sender.receive(
        Rtcp.write(
            List.of(
                new RtcpPacket.Nack(
                    1,
                    media.get(0).ssrc(),
                    media.stream().map(RtpPacket::sequence).sorted().toList()))),
        sender.nextFrameNanos());
    run(sender, 1);
    assertThat(sent.stream().mapToInt(datagram -> datagram.length + 28).max().orElseThrow())
        .isBetween(mtu / 3, mtu);
    assertThat(media().stream().anyMatch(packet -> packet.payloadType() == 97))
        .isEqualTo(scheme.startsWith("auto"));
  }

  @Test
  void everyCompoundRtcpPacketHasAReportAndThenTheCname() {
    run(sender("auto", 1200, new LinkKnowledge(Optional.empty(), true, true)), 20);
    assertThat(sent)
        .anyMatch(datagram -> ControlMessages.signatures(datagram).isPresent())
        .filteredOn(Rtcp::isRtcp)
        .allMatch(
            datagram ->
                Rtcp.parse(datagram).get(1) instanceof RtcpPacket.SourceDescription sdes
                    && !sdes.cname().isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"auto, true, 2", "none, true, 2", "fec, true, 2", "none, false, 1"})
  void aFirBringsAKeyframe(String scheme, boolean feedback, int keyframes) {
    Sender sender =
        sender(scheme, 1200, new LinkKnowledge(Optional.of(new LinkQuality(0, 1, 0)), feedback));
    run(sender, 32);
    long before = sender.stats().coding().keyPictures();
    byte[] fir =
        ByteBuffer.allocate(20)
            .putInt(0x84CE0004)
            .putInt(5)
            .putInt(0)
            .putInt(media().get(0).ssrc())
            .putInt(1 << 24)
            .array();
    sender.receive(fir, sender.nextFrameNanos());
    run(sender, 1);
    assertThat(before).isEqualTo(1);
    assertThat(sender.stats().coding().keyPictures()).isEqualTo(keyframes);
  }
}
