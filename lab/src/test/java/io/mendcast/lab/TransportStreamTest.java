package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.Streams;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Picture;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransportStreamTest {
  private static final int FRAMES = 60;

  @TempDir Path folder;

  /** With audio first, as broadcast encoders have it. */
  private byte[] mux(String video) throws IOException {
    Path file = folder.resolve("sent.ts");
    Streams.ffmpeg(
        "-f lavfi -i sine=d=2 -f lavfi -i testsrc2=s=176x144:r=30:d=2 -map 0 -map 1 -pix_fmt yuv420p -threads 1 -c:v "
            + video
            + " {}",
        file);
    return Files.readAllBytes(file);
  }

  private List<Picture> byFfmpeg() throws IOException {
    Path pictures = folder.resolve("ffmpeg.y4m");
    Streams.ffmpeg("-i {} -an -fps_mode passthrough {}", folder.resolve("sent.ts"), pictures);
    return Streams.read(Sources.open(SourceSpec.of(pictures.toString())), FRAMES);
  }

  private static List<byte[]> datagrams(byte[] stream, int bytes, boolean rtp) {
    return IntStream.range(0, (stream.length + bytes - 1) / bytes)
        .mapToObj(
            i -> {
              byte[] part =
                  Arrays.copyOfRange(stream, i * bytes, Math.min(stream.length, (i + 1) * bytes));
              return rtp ? new RtpPacket(33, false, 65_530 + i, 0, 5, part).toBytes() : part;
            })
        .collect(Collectors.toList());
  }

  private static List<Picture> play(List<byte[]> datagrams) {
    List<Picture> shown = new ArrayList<>();
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(600_000_000, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> shown.add(frame.picture().copy()),
            reply -> {},
            0);
    for (int i = 0; i < datagrams.size(); i++) {
      receiver.onDatagram(datagrams.get(i), 2_000_000_000L * i / datagrams.size());
    }
    receiver.finish(2_000_000_000L);
    return shown;
  }

  @ParameterizedTest
  @CsvSource({"1316, true", "1316, false", "188, false", "1472, false"})
  void h264PlaysExactly(int bytes, boolean rtp) throws IOException {
    List<byte[]> datagrams = datagrams(mux("libx264 -g 20"), bytes, rtp);
    if (rtp) {
      Collections.swap(datagrams, 20, 22);
    }
    assertThat(Streams.sha1(play(datagrams))).isEqualTo(Streams.sha1(byFfmpeg()));
  }

  @ParameterizedTest
  @CsvSource({"1316, true", "1316, false", "1472, false"})
  void aLostDatagramIsConcealedUntilTheNextKeyframe(int bytes, boolean rtp) throws IOException {
    List<byte[]> datagrams =
        datagrams(mux("libx264 -g 20 -tune zerolatency -slices 3"), bytes, rtp);
    datagrams.remove(datagrams.size() / 2);
    List<Picture> shown = play(datagrams);
    assertThat(shown).hasSize(FRAMES);
    assertThat(Streams.sha1(shown.subList(40, FRAMES)))
        .isEqualTo(Streams.sha1(byFfmpeg().subList(40, FRAMES)));
  }

  @Test
  void otherVideoIsNamed() throws IOException {
    List<byte[]> datagrams = datagrams(mux("mpeg2video"), 1316, false);
    assertThatThrownBy(() -> play(datagrams)).hasMessageContaining("MPEG-TS with MPEG-2 video");
  }
}
