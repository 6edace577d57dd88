package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.mendcast.client.Receiver;
import io.mendcast.client.ReceiverSettings;
import io.mendcast.client.Report;
import io.mendcast.codec.Concealment;
import io.mendcast.proto.rtp.RtpPacket;
import io.mendcast.resilience.Coders;
import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Holds the program to the first release, which wrote the files in {@code release-0.1}. */
class CompatibilityTest {
  private static final Path RELEASE =
      Prerequisites.root().resolve("app/src/test/resources/release-0.1");

  @TempDir Path folder;

  @Test
  void javaEntryPointsKeepTheirSignatures() throws Exception {
    Set<String> today = JavaSurface.signatures();
    List<String> released = lines("java.txt");
    assertThat(today).containsAll(released);
    assertThat(today)
        .filteredOn(line -> line.startsWith("abstract ") && line.contains("("))
        .as("a new abstract method would break those who implement the interface")
        .filteredOn(
            line ->
                released.contains(
                    "abstract interface " + line.replaceAll(".* (\\S+)\\.\\w+\\(.*", "$1")))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  @Test
  void commandsKeepTheirFlags() throws IOException {
    for (String line : lines("flags.txt")) {
      String[] parts = line.split(": ");
      CommandLine command = Main.commandLine();
      for (String word : parts[0].split(" ")) {
        command = command.getSubcommands().get(word);
      }
      for (String flag : parts[1].split(" ")) {
        assertThat(command.getCommandSpec().findOption(flag))
            .as("%s %s", parts[0], flag)
            .isNotNull();
      }
    }
  }

  @Test
  void metricsKeepTheirNamesAndLabels() throws IOException {
    try (Program receiver = Program.mendcast(folder, "receive --listen 0 --http 0");
        Program proxy =
            Program.mendcast(
                folder,
                "proxy --listen 0 --http 0 --to " + receiver.awaitLog("listening on (\\S+)\\s"));
        Program sender =
            Program.mendcast(
                folder,
                "send test-scene:64x64 --rtsp 0 --http 0 --to "
                    + proxy.awaitLog("relaying (\\S+) "))) {
      assertThat(
              (receiver.metrics() + proxy.metrics() + sender.metrics())
                  .lines()
                  .map(line -> line.split(" ")[0]))
          .containsAll(lines("metrics.txt"));
    }
  }

  @Test
  void storedScenariosAndLossPatternsRunAndTheReportKeepsItsKeys() throws IOException {
    Path report = folder.resolve("report.json");
    Run run =
        Run.mendcast(
            "simulate",
            "test-scene:96x64",
            "--frames",
            60,
            "--signatures",
            "--scenario",
            RELEASE.resolve("scenario.yaml"),
            "--replay-loss",
            RELEASE.resolve("losses.txt"),
            "--report",
            report);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(json(report).keySet()).containsAll(json(RELEASE.resolve("report.json")).keySet());
    assertThat(json(report).get("packets_lost").getAsInt()).isPositive();
  }

  @Test
  void storedStreamsDecodeAsTheyDid() throws Exception {
    for (String line : lines("streams.sha1")) {
      String[] parts = line.split(" +");
      Path decoded = folder.resolve("decoded.yuv");
      assertThat(Run.mendcast("decode", RELEASE.resolve(parts[1]), "-o", decoded).status())
          .isZero();
      assertThat(decoded).as(parts[1]).hasDigest("SHA-1", parts[0]);
    }
  }

  @Test
  void protectedPacketsOfTheReleaseAreCorrectedAndRebuilt() throws IOException {
    Receiver receiver =
        new Receiver(
            new ReceiverSettings(100_000_000, 1),
            codec -> Coders.decoder(codec, Concealment.MOTION),
            null,
            frame -> {},
            reply -> {},
            0);
    ByteBuffer pcap =
        ByteBuffer.wrap(Files.readAllBytes(RELEASE.resolve("call.pcap"))).position(24);
    long startNanos = pcap.getInt(24) * 1_000_000_000L + pcap.getInt(28) * 1000L;
    long nanos = 0;
    while (pcap.hasRemaining()) {
      nanos = pcap.getInt() * 1_000_000_000L + pcap.getInt() * 1000L - startNanos;
      byte[] datagram = new byte[pcap.getInt() - RtpPacket.IP_UDP_BYTES];
      pcap.position(pcap.position() + 4 + RtpPacket.IP_UDP_BYTES).get(datagram);
      receiver.onDatagram(datagram, nanos);
    }
    receiver.finish(nanos);
    Report report = Report.of(receiver.stats());
    JsonObject released = json(RELEASE.resolve("report.json"));
    for (String key : List.of("frames", "packets_lost", "packets_rebuilt", "packets_corrected")) {
      assertThat(report.get(key)).as(key).isPositive().isEqualTo(released.get(key).getAsDouble());
    }
  }

  private static List<String> lines(String name) throws IOException {
    return Files.readAllLines(RELEASE.resolve(name));
  }

  private static JsonObject json(Path file) throws IOException {
    return new Gson().fromJson(Files.readString(file), JsonObject.class);
  }
}
