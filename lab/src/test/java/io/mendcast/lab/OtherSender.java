package io.mendcast.lab;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.codec.h264.encode.H264Encoder;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.proto.sdp.SessionDescription;
import io.mendcast.resilience.Coders;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Real H.264 in RTP with none of Mendcast's additions, packed as a test chooses. */
final class OtherSender {
  static final int GOP = 15;
  private static final long FRAME_NANOS = 40_000_000;
  private static final int FRAME_TICKS = 3600;

  private record Sent(long nanos, byte[] datagram) {}

  /** What each picture decodes to. */
  final List<Picture> pictures = new ArrayList<>();

  List<byte[]> headers;
  IntPredicate sendsHeaders = frame -> frame % GOP == 0;
  EncoderSettings coding = EncoderSettings.DEFAULT.withQp(24).withGop(GOP).withSlices(200, 0);
  int packetBytes = 1400;

  /** Both numbers wrap within the first second. */
  int sequence = 65_520;

  int timestamp = -10 * FRAME_TICKS;
  int ssrc = 0x0DD5;

  /** Changes one picture's payloads, which are numbered afterwards. */
  UnaryOperator<List<byte[]>> payloads = list -> list;

  /** Gives a packet's bytes, or null to lose it. */
  Function<RtpPacket, byte[]> packing = RtpPacket::toBytes;

  private final List<Sent> sent = new ArrayList<>();
  private long nanos;

  OtherSender send(int width, int height, int frames) {
    VideoFormat format = new VideoFormat(width, height, FrameRate.of(25));
    TestScene scene = new TestScene(format);
    try (VideoEncoder encoder = new H264Encoder(format, coding, false)) {
      headers = encoder.headers();
      for (int frame = 0; frame < frames; frame++) {
        Picture picture = format.newPicture();
        scene.render(3 * pictures.size(), picture);
        List<byte[]> units = new ArrayList<>(sendsHeaders.test(frame) ? headers : List.of());
        encoder.encode(picture).forEach(part -> units.addAll(part.units()));
        encoder.copyReconstruction(picture);
        pictures.add(picture);
        sendPicture(payloads.apply(PayloadFormat.H264.packetize(units, packetBytes)));
      }
    }
    return this;
  }

  private void sendPicture(List<byte[]> parts) {
    for (int i = 0; i < parts.size(); i++) {
      byte[] datagram =
          packing.apply(
              new RtpPacket(102, i == parts.size() - 1, sequence++, timestamp, ssrc, parts.get(i)));
      if (datagram != null) {
        sent.add(new Sent(nanos + 1000L * i, datagram));
      }
    }
    timestamp += FRAME_TICKS;
    nanos += FRAME_NANOS;
  }

  int largestDatagram() {
    return sent.stream().mapToInt(each -> each.datagram.length).max().orElseThrow();
  }

  /** What a receiver shows in each frame period. */
  List<Picture> play(SessionDescription description) {
    List<Picture> shown = new ArrayList<>();
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(100_000_000, 1, description, true),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> shown.add(frame.picture().copy()),
            reply -> {},
            0);
    sent.forEach(each -> receiver.onDatagram(each.datagram, each.nanos));
    receiver.finish(nanos);
    return shown;
  }
}
