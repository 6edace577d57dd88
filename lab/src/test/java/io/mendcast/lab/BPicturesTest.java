package io.mendcast.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.codec.Concealment;
import io.mendcast.codec.Streams;
import io.mendcast.codec.h264.Nal;
import io.mendcast.proto.rtp.PayloadFormat;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Picture;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.SourceSpec;
import io.mendcast.video.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** x264's High profile over RTP, in virtual time. */
class BPicturesTest {
  private static final int FRAMES = 90;
  private static final int AUD = 9;

  private record Sent(long nanos, int picture, RtpPacket packet) {}

  @TempDir Path folder;
  private final List<Sent> stream = new ArrayList<>();
  private final List<Long> showTimes = new ArrayList<>();
  private long periodNanos;
  private List<Picture> decoded;

  @ParameterizedTest
  @CsvSource({
    "bframes=3, 30, 100",
    "bframes=3, 5, 0",
    "bframes=16:b-adapt=0, 25, 100",
    "bframes=1:b-adapt=0:open-gop=1:keyint=20, 30, 20",
    "bframes=0, 30, 0"
  })
  void picturesAreShownInOrderAndExactly(String parameters, int rate, int latencyMillis)
      throws IOException {
    encode(parameters, rate);
    assertThat(Streams.sha1(play(stream, latencyMillis))).isEqualTo(Streams.sha1(decoded));
  }

  @ParameterizedTest
  @CsvSource({"bframes=0, 0", "bframes=2:b-pyramid=none, 1", "bframes=3, 2"})
  void onlyTheDelayOfTheReorderingIsAdded(String parameters, int periods) throws IOException {
    encode(parameters + ":b-adapt=0", 25);
    play(stream, 100);
    assertThat(showTimes.get(70))
        .isCloseTo((70 + periods) * periodNanos + 100_000_000, within(2_000_000L));
  }

  @ParameterizedTest
  @ValueSource(ints = {41, 42, 43})
  void aLostPictureIsMadeUpInItsPlace(int lost) throws IOException {
    encode("bframes=3:b-adapt=0:keyint=60:scenecut=0", 30);
    List<Picture> shown = play(stream.stream().filter(sent -> sent.picture != lost).toList(), 100);
    assertThat(Streams.psnr(decoded.subList(40, 60), shown.subList(40, 60)))
        .as("against a frozen picture")
        .isGreaterThan(
            Streams.psnr(decoded.subList(40, 60), Collections.nCopies(20, decoded.get(39))) + 3);
    assertThat(shown.stream().map(picture -> Arrays.hashCode(picture.luma())))
        .doesNotHaveDuplicates();
    assertThat(Streams.sha1(shown.subList(60, FRAMES)))
        .isEqualTo(Streams.sha1(decoded.subList(60, FRAMES)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLatePacketOrPictureMendsTheReferences(boolean whole) throws IOException {
    encode("bframes=3:b-adapt=0:scenecut=0:slices=3", 30);
    Sent first =
        stream.stream()
            .filter(sent -> sent.picture == 41 && Nal.isSlice(sent.packet.payload()))
            .findFirst()
            .orElseThrow();
    List<Picture> shown =
        play(
            stream.stream()
                .map(
                    sent ->
                        sent == first || (whole && sent.picture == 41)
                            ? new Sent(sent.nanos + 8 * periodNanos, 41, sent.packet)
                            : sent)
                .sorted(Comparator.comparingLong(Sent::nanos))
                .toList(),
            100);
    assertThat(Streams.sha1(shown.subList(41, 45)))
        .isNotEqualTo(Streams.sha1(decoded.subList(41, 45)));
    assertThat(Streams.sha1(shown.subList(53, FRAMES)))
        .isEqualTo(Streams.sha1(decoded.subList(53, FRAMES)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void underSliceLossOurPictureBeatsFfmpegs(int bPictures) throws IOException {
    encode("slices=5:keyint=30:bframes=" + bPictures, 30);
    SplittableRandom random = new SplittableRandom(1);
    List<Sent> kept =
        stream.stream()
            .filter(
                sent ->
                    sent.picture == 0
                        || !Nal.isSlice(sent.packet.payload())
                        || random.nextDouble() >= 0.05)
            .toList();
    List<byte[]> units =
        PayloadFormat.H264.depacketizer().depacketize(kept.stream().map(Sent::packet).toList());
    Path damaged =
        Files.write(
            folder.resolve("damaged.264"), new Streams.Coded(units, List.of(), List.of()).file());
    List<Picture> source = Streams.clip("foreman_qcif", FRAMES);
    double theirs = Streams.psnr(source, byFfmpeg(damaged));
    assertThat(Streams.psnr(source, play(kept, 100))).as("live").isGreaterThan(theirs);
    assertThat(Streams.psnr(source, Streams.decodeFile(Files.readAllBytes(damaged))))
        .as("file")
        .isGreaterThan(theirs);
  }

  @ParameterizedTest
  @ValueSource(ints = {41, 42, 57, 60})
  void aFileGivesAPictureForEachLostReference(int lost) throws IOException {
    encode("bframes=3:b-adapt=0:keyint=60:scenecut=0", 30);
    List<byte[]> units =
        PayloadFormat.H264
            .depacketizer()
            .depacketize(
                stream.stream().filter(sent -> sent.picture != lost).map(Sent::packet).toList());
    assertThat(
            Streams.psnr(
                decoded, Streams.decodeFile(new Streams.Coded(units, List.of(), List.of()).file())))
        .isGreaterThan(60);
  }

  private void encode(String parameters, int rate) throws IOException {
    Path container = folder.resolve("sent.mp4");
    Path file = folder.resolve("sent.264");
    Streams.ffmpeg(
        "-r "
            + rate
            + " -i {} -frames:v "
            + FRAMES
            + " -threads 1 -c:v libx264 -x264-params aud=1:"
            + parameters
            + " {}",
        Prerequisites.clip("foreman_qcif"),
        container);
    Streams.ffmpeg("-i {} -c copy {}", container, file);
    List<Long> times =
        Streams.ffmpeg("-v error -i {} -c copy -f framecrc -", container)
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> Long.valueOf(line.split(",\\s*")[2]))
            .toList();
    List<Long> sorted = times.stream().sorted().toList();
    decoded = byFfmpeg(file);
    periodNanos = 1_000_000_000 / rate;
    int delimiters = 0;
    for (byte[] unit : Streams.units(file)) {
      delimiters += Nal.type(unit) == AUD ? 1 : 0;
      int picture = Math.max(0, delimiters - 1);
      int timestamp = sorted.indexOf(times.get(picture)) * RtpPacket.CLOCK_RATE / rate;
      stream.add(
          new Sent(
              picture * periodNanos,
              picture,
              new RtpPacket(96, false, stream.size(), timestamp, 7, unit)));
    }
  }

  private List<Picture> byFfmpeg(Path file) throws IOException {
    Path pictures = folder.resolve("ffmpeg.y4m");
    Streams.ffmpeg("-threads 1 -i {} -fps_mode passthrough {}", file, pictures);
    return Streams.read(Sources.open(SourceSpec.of(pictures.toString())), FRAMES);
  }

  private List<Picture> play(List<Sent> packets, int latencyMillis) {
    List<Picture> shown = new ArrayList<>();
    long[] now = {0};
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(latencyMillis * 1_000_000L + 1000, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> {
              shown.add(frame.picture().copy());
              showTimes.add(now[0]);
            },
            reply -> {},
            0);
    for (Sent sent : packets) {
      while (receiver.nextDeadlineNanos() < sent.nanos) {
        now[0] = receiver.nextDeadlineNanos();
        receiver.advance(now[0]);
      }
      now[0] = sent.nanos;
      receiver.onDatagram(sent.packet.toBytes(), sent.nanos);
    }
    receiver.finish(now[0]);
    assertThat(shown).hasSize(FRAMES);
    return shown;
  }
}
