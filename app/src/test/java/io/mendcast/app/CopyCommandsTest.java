package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mendcast.proto.udp.Datagram;
import io.mendcast.proto.udp.UdpEndpoint;
import io.mendcast.video.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CopyCommandsTest {
  private static final String SECRET = " --passphrase correct-horse-battery";
  private static final int FRAMES = 60;

  @TempDir Path folder;

  private void ffmpeg(String arguments) throws IOException {
    Prerequisites.requireTool("ffmpeg");
    try (Program ffmpeg = Program.start(folder, "ffmpeg -nostdin -v error -y " + arguments)) {
      ffmpeg.awaitSuccess();
    }
  }

  private void makeClip(String name) throws IOException {
    ffmpeg(
        "-f lavfi -i testsrc2=s=176x144:r=30 -frames:v "
            + FRAMES
            + " -pix_fmt yuv420p -c:v libx264 -g 15 "
            + name);
  }

  private List<String> pictures(String name) throws IOException {
    ffmpeg("-i " + name + " -map 0:v -fps_mode passthrough -f framemd5 sums.txt");
    return Files.readAllLines(folder.resolve("sums.txt")).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.replaceFirst(".* ", ""))
        .toList();
  }

  private static String listening(Program receiver) throws IOException {
    return receiver.awaitLog("listening on (\\S+)\\s");
  }

  @Test
  void h265WithAudioInMpegTsCrossesALossyLinkByteForByte() throws IOException {
    ffmpeg(
        "-f lavfi -i testsrc2=s=176x144:r=30:d=3 -f lavfi -i sine=d=3 -c:v libx265 -preset ultrafast -x265-params log-level=none -f mpegts a.ts");
    List<Datagram> got = new CopyOnWriteArrayList<>();
    try (UdpEndpoint player =
            UdpEndpoint.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), got::add);
        Program receiver =
            Program.mendcast(
                folder,
                "receive --listen 0 --latency 1s --idle-exit 2s --report run.json --forward "
                    + player.localAddress().getPort()
                    + SECRET);
        Program proxy =
            Program.mendcast(
                folder,
                "proxy --listen 0 --loss 10% --delay 5ms --seed 2 --to " + listening(receiver));
        Program sender =
            Program.mendcast(
                folder,
                "send udp://:0 --copy --to " + proxy.awaitLog("relaying (\\S+)") + SECRET)) {
      String input = sender.awaitLog("copying (\\S+)");
      sender.awaitLog("(round trip|receiver heard)");
      ffmpeg(
          "-re -i a.ts -map 0 -c copy -f tee [f=mpegts]sent.ts|[f=mpegts]"
              + input
              + "?localaddr=127.0.0.1");
      long length = Files.size(folder.resolve("sent.ts"));
      await()
          .atMost(Program.PATIENCE)
          .until(() -> got.stream().mapToLong(each -> each.bytes().length).sum() >= length);
      sender.stop();
      receiver.awaitSuccess();
    }
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    got.forEach(datagram -> joined.writeBytes(datagram.bytes()));
    assertThat(folder.resolve("sent.ts")).hasBinaryContent(joined.toByteArray());
    assertThat(folder.resolve("run.json"))
        .content()
        .contains("\"packets_missed\": 0,", "\"frames\": 0,")
        .doesNotContain("\"packets_lost\": 0,");
  }

  @ParameterizedTest
  @CsvSource({"a.mp4, b.264", "a.264, b.mp4", "a.ts, b.mkv", "a.mkv, b.ts"})
  void aCopiedFileIsShownAndRecordedExactly(String input, String recording) throws IOException {
    makeClip(input);
    try (Program receiver =
            Program.mendcast(
                folder,
                "receive --listen 0 --latency 2s --idle-exit 1500ms -o shown.y4m --record "
                    + recording);
        Program sender =
            Program.mendcast(folder, "send " + input + " --copy --to " + listening(receiver))) {
      sender.awaitSuccess();
      receiver.awaitSuccess();
    }
    assertThat(pictures(input))
        .hasSize(FRAMES)
        .isEqualTo(pictures("shown.y4m"))
        .isEqualTo(pictures(recording));
  }

  @Test
  void aRecordingOutlivesAKillWhileAPlayerWatchesByRtsp() throws IOException {
    makeClip("a.mp4");
    try (Program receiver = Program.mendcast(folder, "receive --listen 0 --rtsp 0 --record b.mp4");
        Program unused =
            Program.mendcast(folder, "send a.mp4 --copy --loop --to " + listening(receiver))) {
      receiver.awaitLog("[1-9]\\d* (handed on)");
      ffmpeg(
          "-rtsp_transport tcp -analyzeduration 600000 -i "
              + receiver.awaitLog("serving (\\S+)")
              + " -frames:v 45 -c copy watched.264");
    }
    List<String> sent = pictures("a.mp4");
    assertThat(pictures("watched.264").stream().filter(sent::contains)).hasSizeGreaterThan(30);
    await()
        .untilAsserted(
            () ->
                assertThat(pictures("b.mp4"))
                    .startsWith(sent.subList(0, 45).toArray(String[]::new)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bothEndsPublishToAServerThatListens(boolean throughReceiver) throws IOException {
    Prerequisites.requireTool("ffmpeg");
    String url = "rtsp://127.0.0.1:" + Program.freePortPair() + "/gate";
    String send = "send test-scene:64x48 --frames 900 --gop 15 ";
    try (Program server =
            Program.start(
                folder,
                "ffmpeg -nostdin -v error -rtsp_flags listen -analyzeduration 500000 -i "
                    + url
                    + " -frames:v 20 got.y4m");
        Program receiver =
            throughReceiver
                ? Program.mendcast(folder, "receive --listen 0 --publish " + url)
                : null;
        Program unused =
            Program.mendcast(
                folder,
                send + (throughReceiver ? "--to " + listening(receiver) : "--publish " + url))) {
      server.awaitSuccess();
    }
    assertThat(new HashSet<>(pictures("got.y4m"))).hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource({
    "correct-horse-battery, correct-horse-battery, 0, 10 frames",
    "correct-horse-battery, another-horse-battery, 1, is not the one",
    "correct-horse-battery, , 1, is encrypted; give",
    ", correct-horse-battery, 1, is not encrypted"
  })
  void aPassphraseThatDoesNotFitGivesOneLine(
      String sent, String expected, int status, String message) {
    Listening receiver =
        expected == null
            ? new Listening("--warm-up", "0")
            : new Listening("--warm-up", "0", "--passphrase", expected);
    Run.mendcast(
        (Object[])
            ("send test-scene:64x48 --frames 10 --warm-up 0 --to "
                    + receiver.port
                    + (sent == null ? "" : " --passphrase " + sent))
                .split(" "));
    Run run = receiver.ended();
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err()).containsOnlyOnce(message).doesNotContain("horse");
  }

  @ParameterizedTest
  @CsvSource({
    "send test-scene --copy --to 9, H.264 already",
    "send a.264 --copy --qp 20 --to 9, takes no --qp",
    "send a.264 --copy --scheme echo --to 9, inside the encoder",
    "send a.264 b.264 --to 9, one INPUT",
    "send udp://:0 --copy --rtsp 0, only mendcast receive",
    "send test-scene --to 9 --passphrase short, at least 10",
    "send test-scene --rtsp 0 --passphrase long-enough-here, can decrypt",
    "receive --listen 0 --record a.avi, name a .264"
  })
  void whatCannotWorkIsRefusedWithTheCause(String line, String cause) {
    Run run = Run.mendcast((Object[]) line.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @Test
  void theLabCountsWhatIsMissing() {
    Run run =
        Run.mendcast(
            "lab",
            "carry",
            "--only",
            "mendcast",
            "--channels",
            "delay=1ms",
            "--duration",
            "1s",
            "--bitrate",
            "300k");
    assertThat(run.out()).containsPattern("Mendcast +\\d?\\d\\.\\d\\d% +\\d+\\.\\d%");
  }
}
