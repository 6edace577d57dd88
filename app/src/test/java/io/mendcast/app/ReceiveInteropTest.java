package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.lab.report.Clip;
import io.mendcast.video.Prerequisites;
import io.mendcast.video.Quality;
import io.mendcast.video.SourceSpec;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** We play other programs' live RTP, to exactly the pictures that ffmpeg decodes from it. */
class ReceiveInteropTest {
  @TempDir Path folder;

  private void run(String commandLine) throws IOException {
    Prerequisites.requireTool(commandLine.split(" ")[0]);
    Run run = Run.of(new ProcessBuilder(commandLine.split(" ")).directory(folder.toFile()));
    assertThat(run.status()).as(run.err()).isZero();
  }

  private void encode(String profile, String rate) throws IOException {
    run(
        "ffmpeg -v error -f lavfi -i testsrc2=size=176x144:rate="
            + rate
            + " -frames:v 45"
            + " -pix_fmt yuv420p -c:v libx264 -qp 20 -g 20 -profile:v "
            + profile
            + " sent.mp4");
  }

  private void sendWithFfmpeg(String options, Listening to) throws IOException {
    run(
        "ffmpeg -v error -re -i sent.mp4 -c copy "
            + options
            + "-f rtp rtp://127.0.0.1:"
            + to.port
            + "?rtcpport="
            + to.port);
  }

  private void assertShownAsSent(Listening receiver, String sent, String rate) throws IOException {
    Run run = receiver.ended();
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err())
        .contains("45 frames (0 frozen")
        .containsPattern(" 0 of \\d+ packets lost");
    assertThat(
            Files.readString(folder.resolve("shown.y4m"), StandardCharsets.ISO_8859_1)
                .lines()
                .findFirst()
                .orElseThrow())
        .contains(" F" + rate + " ");
    run("ffmpeg -v error -i " + sent + " -vsync passthrough sent.yuv");
    run("ffmpeg -v error -i shown.y4m shown.yuv");
    assertThat(Files.mismatch(folder.resolve("shown.yuv"), folder.resolve("sent.yuv")))
        .isEqualTo(-1);
  }

  @Test
  void playsFfmpegWithParameterSetsOnlyInTheSdpFile() throws IOException {
    encode("baseline", "30000/1001");
    run("ffmpeg -v error -i sent.mp4 -c copy -frames:v 0 -sdp_file sent.sdp -f rtp discarded.rtp");
    Listening receiver =
        new Listening("--sdp", folder.resolve("sent.sdp"), "--output", folder.resolve("shown.y4m"));
    sendWithFfmpeg("", receiver);
    assertShownAsSent(receiver, "sent.mp4", "30000:1001");
  }

  @Test
  void playsFfmpegWithNoSdpFileAndServesScoresAsMetrics() throws IOException {
    encode("baseline", "25");
    run("ffmpeg -v error -i sent.mp4 reference.y4m");
    Path report = folder.resolve("report.json");
    Listening receiver =
        new Listening(
            "--output",
            folder.resolve("shown.y4m"),
            "--reference",
            folder.resolve("reference.y4m"),
            "--report",
            report,
            "--http",
            "0",
            "--latency",
            "1s");
    URI metrics = URI.create(receiver.announced("metrics at (\\S+)\\R"));
    sendWithFfmpeg("-bsf:v h264_mp4toannexb ", receiver);
    await()
        .untilAsserted(
            () ->
                assertThat(scrape(metrics))
                    .contains(
                        "mendcast_receiver_psnr_decibels 100.0",
                        "mendcast_receiver_packets_lost 0.0")
                    .containsPattern(
                        "mendcast_receiver_macroblocks_total\\{outcome=\"intact\"} [1-9]")
                    .containsPattern("mendcast_receiver_decode_seconds_count [1-9]"));
    assertShownAsSent(receiver, "sent.mp4", "25:1");
    assertThat(report).content().contains("\"frames\": 45,", "\"psnr_y\": 100,", "\"ssim\": 1,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"h263", "h263p"})
  void playsFfmpegsH263WithNoSdpFile(String codec) throws IOException {
    run(
        "ffmpeg -v error -f lavfi -i testsrc2=size=176x144:rate=30000/1001 -frames:v 45 -threads 1 -q:v 3 -c:v "
            + codec
            + " sent.avi");
    Listening receiver = new Listening("--output", folder.resolve("shown.y4m"));
    run(
        "ffmpeg -v error -re -i sent.avi -c copy -f rtp rtp://127.0.0.1:%d?rtcpport=%<d"
            .formatted(receiver.port));
    Run run = receiver.ended();
    assertThat(run.err()).contains("45 frames (0 frozen");
    run("ffmpeg -v error -i sent.avi -vsync passthrough sent.y4m");
    Clip sent = Clip.load("sent", SourceSpec.of(folder.resolve("sent.y4m").toString()));
    Clip shown = Clip.load("shown", SourceSpec.of(folder.resolve("shown.y4m").toString()));
    for (int i = 0; i < sent.frames(); i++) {
      assertThat(Quality.psnrY(sent.pictures().get(i), shown.pictures().get(i))).isGreaterThan(45);
    }
  }

  @ParameterizedTest
  @CsvSource({"tune=zerolatency, constrained-baseline", "bframes=2, high"})
  void playsGstreamer(String tuning, String profile) throws IOException {
    Prerequisites.requireTool("gst-launch-1.0");
    Listening receiver = new Listening("--output", folder.resolve("shown.y4m"));
    run(
        "gst-launch-1.0 -q videotestsrc num-buffers=45 horizontal-speed=2"
            + " ! video/x-raw,format=I420,width=176,height=144,framerate=30/1"
            + " ! x264enc key-int-max=20 "
            + tuning
            + " ! video/x-h264,stream-format=byte-stream,profile="
            + profile
            + " ! tee name=coded ! queue ! filesink location=sent.264"
            + " coded. ! queue ! rtph264pay aggregate-mode=zero-latency"
            + " ! udpsink host=127.0.0.1 port="
            + receiver.port);
    assertShownAsSent(receiver, "sent.264", "30:1");
  }

  @Test
  void playsFfmpegAtItsDefaults() throws IOException {
    encode("high", "25");
    Listening receiver = new Listening("--output", folder.resolve("shown.y4m"));
    sendWithFfmpeg("-bsf:v h264_mp4toannexb ", receiver);
    assertShownAsSent(receiver, "sent.mp4", "25:1");
  }

  @Test
  void anInterlacedStreamGetsOneMessage() throws IOException {
    encode("high -flags +ildct", "100");
    Listening receiver = new Listening();
    sendWithFfmpeg("-bsf:v h264_mp4toannexb ", receiver);
    Run run = receiver.ended();
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines().filter(line -> line.startsWith("mendcast: ")).skip(1))
        .singleElement()
        .asString()
        .contains("interlaced");
  }

  private static String scrape(URI uri) throws IOException {
    try (InputStream in = uri.toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
