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

class LinkFilesTest {
  @TempDir private Path folder;

  private static Run simulate(Object... options) {
    Stream<String> usual =
        Stream.of("simulate test-scene --size 176x144 --frames 45 --scheme none".split(" "));
    return Run.mendcast(Stream.concat(usual, Stream.of(options)).toArray());
  }

  @Test
  void aReplayedPatternGivesTheRecordedPackets() throws IOException {
    Path scenario =
        Files.writeString(folder.resolve("s.yaml"), "steps: [for: 500ms, outage: 200ms]");
    Path pattern = folder.resolve("run.loss");
    Path first = folder.resolve("first.pcap");
    Path second = folder.resolve("second.pcap");
    Run recorded = simulate("--scenario", scenario, "--record-loss", pattern, "--pcap", first);
    assertThat(recorded.status()).as(recorded.err()).isZero();
    assertThat(Files.readString(pattern)).containsPattern("forward 0+11+0");
    assertThat(simulate("--replay-loss", pattern, "--pcap", second).status()).isZero();
    assertThat(second).hasSameBinaryContentAs(first);
  }

  @Test
  void aRecordingNeverOverwritesAnInput() throws IOException {
    Path trace = Files.writeString(folder.resolve("link.trace"), "1\n");
    assertThat(simulate("--rate-trace", trace, "--pcap", trace).err()).contains("also an input");
    assertThat(trace).hasContent("1");
  }

  @Test
  void theProxysRecordingsAreWholeAfterASignal() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    Files.writeString(folder.resolve("in.loss"), "mendcast-loss 1\nforward 10\n");
    String files = " --replay-loss in.loss --record-loss out.loss --pcap out.pcap";
    try (DatagramSocket target = new DatagramSocket(0, loopback);
        DatagramSocket client = new DatagramSocket(0, loopback);
        Program proxy =
            Program.mendcast(folder, "proxy --listen 0 --to " + target.getLocalPort() + files)) {
      int port = Integer.parseInt(proxy.awaitLog("relaying \\S+:(\\d+) to"));
      target.setSoTimeout((int) Program.PATIENCE.toMillis());
      for (int i = 0; i < 2; i++) {
        client.send(new DatagramPacket(new byte[100], 100, loopback, port));
      }
      target.receive(new DatagramPacket(new byte[100], 100));
      proxy.stop();
    }
    assertThat(folder.resolve("out.loss")).hasSameTextualContentAs(folder.resolve("in.loss"));
    assertThat(folder.resolve("out.pcap")).hasSize(24 + 16 + 28 + 100);
  }
}
