package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.codec.Codec;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.EncoderSettings;
import io.mendcast.codec.LinkQuality;
import io.mendcast.codec.UnsupportedStreamException;
import io.mendcast.codec.VideoEncoder;
import io.mendcast.link.ecc.PacketEcc;
import io.mendcast.resilience.Coders;
import io.mendcast.resilience.SchemeSpec;
import io.mendcast.server.LinkKnowledge;
import io.mendcast.server.Sender;
import io.mendcast.server.SenderSettings;
import io.mendcast.video.FrameRate;
import io.mendcast.video.Picture;
import io.mendcast.video.TestScene;
import io.mendcast.video.VideoFormat;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damage that checksums do not stop: packets are changed, and then sealed again as if they were
 * sound.
 */
class HostileInputTest {
  private static final VideoFormat FORMAT = new VideoFormat(64, 48, FrameRate.of(30));
  private static final int FRAMES = 24;
  private static final int SEEDS = Integer.parseInt(System.getProperty("mendcast.seeds", "12"));
  private static final LinkKnowledge LINK =
      new LinkKnowledge(Optional.of(new LinkQuality(0.1, 1, 1e-4)), true, true);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "auto+echo",
        "auto+de-dct",
        "auto+rdh-rs",
        "rdh",
        "auto+resync-ip4e+fzw",
        "armp"
      })
  void neitherEndFailsOrRunsAway(String scheme) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      SchemeSpec spec = SchemeSpec.parse(scheme);
      EncoderSettings coding =
          EncoderSettings.DEFAULT
              .withCodec(spec.codec().orElse(Codec.H264))
              .withBitrate(150_000)
              .withGop(10)
              .withSlices(150, 0);
      try (VideoEncoder encoder = Coders.encoder(FORMAT, coding, spec)) {
        Sender sender =
            new Sender(encoder, FORMAT, SenderSettings.of(coding, spec, LINK, seed, 0), 0);
        assertThat(play(sender, random))
            .as("frames shown with seed %d", seed)
            .isBetween(1L, 100L * FRAMES);
      } catch (UnsupportedStreamException refusal) {
        assertThat(refusal).hasMessageMatching(".*(Mendcast|release).*");
      }
    }
  }

  private static long play(Sender sender, Random random) {
    long[] now = {0};
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(100_000_000, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> {},
            reply -> sender.receive(mangled(reply, random), now[0]),
            0);
    TestScene scene = new TestScene(FORMAT);
    Picture picture = FORMAT.newPicture();
    for (int frame = 0; !sender.isDone(); now[0] += 5_000_000) {
      if (frame == FRAMES) {
        sender.finish();
      } else if (now[0] >= sender.nextFrameNanos()) {
        scene.render(4 * frame++, picture);
        sender.encode(picture);
      }
      sender.advance(now[0], datagram -> receiver.onDatagram(mangled(datagram, random), now[0]));
      receiver.advance(now[0]);
    }
    receiver.finish(now[0]);
    return receiver.stats().frames().shown();
  }

  private static byte[] mangled(byte[] datagram, Random random) {
    if (random.nextInt(4) > 0) {
      return datagram;
    }
    Optional<byte[]> guarded = PacketEcc.open(datagram).map(PacketEcc.Opened::packet);
    byte[] bytes = guarded.orElse(datagram).clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(28, bytes.length) : bytes.length);
      bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
    }
    bytes = random.nextInt(8) == 0 ? Arrays.copyOf(bytes, 1 + random.nextInt(bytes.length)) : bytes;
    return guarded.isPresent() ? PacketEcc.seal(bytes, 1) : bytes;
  }
}
