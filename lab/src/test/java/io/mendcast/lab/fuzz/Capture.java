package io.mendcast.lab.fuzz;

import io.mendcast.codec.Codec;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Datagrams as one string of bytes, each after its length, so that a fuzzer can change them all.
 */
final class Capture {
  static final VideoFormat FORMAT = new VideoFormat(64, 48, FrameRate.of(30));
  static final int FRAMES = 8;
  static final long STEP_NANOS = 10_000_000;

  private Capture() {}

  static EncoderSettings coding(SchemeSpec scheme) {
    return EncoderSettings.DEFAULT
        .withCodec(scheme.codec().orElse(Codec.H264))
        .withBitrate(100_000)
        .withGop(5)
        .withSlices(120, 0);
  }

  static Picture picture(int frame) {
    Picture picture = FORMAT.newPicture();
    new TestScene(FORMAT).render(4 * frame, picture);
    return picture;
  }

  static Sender sender(String name) {
    SchemeSpec scheme = SchemeSpec.parse(name);
    LinkKnowledge link = new LinkKnowledge(Optional.of(new LinkQuality(0.1, 1, 1e-4)), true, true);
    return new Sender(
        Coders.encoder(FORMAT, coding(scheme), scheme),
        FORMAT,
        SenderSettings.of(coding(scheme), scheme, link, 1, 0),
        0);
  }

  /** A short stream that has lost every seventh datagram. */
  static List<byte[]> stream(String scheme) {
    Sender sender = sender(scheme);
    List<byte[]> sent = new ArrayList<>();
    for (int frame = 0; frame < FRAMES; frame++) {
      long nanos = sender.nextFrameNanos();
      sender.encode(picture(frame));
      for (; nanos < sender.nextFrameNanos(); nanos = sender.nextDeadlineNanos()) {
        sender.advance(nanos, sent::add);
      }
    }
    return IntStream.range(0, sent.size()).filter(i -> i % 7 != 6).mapToObj(sent::get).toList();
  }

  static byte[] join(Stream<byte[]> datagrams) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    datagrams.forEach(
        datagram -> {
          out.write(datagram.length >> 8);
          out.write(datagram.length);
          out.writeBytes(datagram);
        });
    return out.toByteArray();
  }

  static List<byte[]> split(byte[] capture) {
    List<byte[]> datagrams = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(capture); in.remaining() >= 2; ) {
      byte[] datagram = new byte[Math.min(in.getChar(), in.remaining())];
      in.get(datagram);
      datagrams.add(datagram);
    }
    return datagrams;
  }
}
