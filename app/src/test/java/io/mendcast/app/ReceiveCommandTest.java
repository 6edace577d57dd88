package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReceiveCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--idle-exit 1s, 2, give --listen",
    "--listen 0 --latency 11s, 2, 0 to 10s",
    "--listen 0 --output @/a.mp4, 2, name a .y4m",
    "--listen 0 --output @/none/a.y4m, 1, no such folder",
    "--listen 0 --report @, 1, it is a folder",
    "--listen 0 --output - --report -, 2, two outputs",
    "--listen 0 --reference @/none.y4m, 1, no such file",
    "--sdp @/none.sdp, 1, no such file",
    "--sdp @/audio.sdp, 1, no m=video line",
    "--sdp @/vp8.sdp, 2, 'VP8, not H264'"
  })
  void refusesAtOnceInOneLine(String options, int status, String cause) throws IOException {
    Files.writeString(folder.resolve("audio.sdp"), "m=audio 5004 RTP/AVP 0\n");
    Files.writeString(
        folder.resolve("vp8.sdp"), "m=video 5004 RTP/AVP 96\na=rtpmap:96 VP8/90000\n");
    Run run =
        Run.mendcast(
            Stream.of(("receive " + options).split(" "))
                .map(word -> word.replace("@", folder.toString()))
                .toArray());
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).hasLineCount(1).contains(cause);
  }

  @Test
  void aBusyPortSpoilsNoEarlierReport() throws IOException {
    Path report = Files.writeString(folder.resolve("run.json"), "earlier");
    try (DatagramSocket busy = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Run run = Run.mendcast("receive", "--listen", busy.getLocalPort(), "--report", report);
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).hasLineCount(1).contains("cannot listen", ":" + busy.getLocalPort());
    }
    assertThat(report).hasContent("earlier");
  }

  @Test
  void saysSoWhenWhatArrivesIsNotRtp() throws IOException {
    Listening receiver = new Listening("--idle-exit", "100ms");
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      socket.send(new DatagramPacket(new byte[188], 188, socket.getLocalAddress(), receiver.port));
    }
    assertThat(receiver.ended().status()).isEqualTo(1);
    assertThat(receiver.ended().err()).contains("not an RTP stream");
  }
}
