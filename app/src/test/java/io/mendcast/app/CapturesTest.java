package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.proto.pcap.CaptureReader;
import io.mendcast.proto.pcap.CapturedDatagram;
import io.mendcast.proxy.PcapWriter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CapturesTest {
  @TempDir Path folder;

  private Path record(String name, String flags) {
    Path capture = folder.resolve(name + ".pcap");
    Run run =
        Run.mendcast(
            Stream.concat(
                    Stream.of(("simulate test-scene:96x64 " + flags).split(" ")),
                    Stream.of("--pcap", capture, "--output", folder.resolve(name + ".yuv")))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return capture;
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "auto"})
  void aCaptureShowsWhatItsReceiverShowed(String scheme) {
    Path capture = record("call", "--frames 90 --loss 10% --delay 20ms --scheme " + scheme);

    Run run =
        Run.mendcast(
            "receive",
            capture,
            "--output",
            folder.resolve("again.yuv"),
            "--reference",
            "test-scene:96x64",
            "--require",
            "psnr_y>20");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(folder.resolve("again.yuv")).hasSameBinaryContentAs(folder.resolve("call.yuv"));
  }

  @Test
  void theLossIsFittedAndItsPatternWritten() throws IOException {
    Path capture = record("call", "--frames 300 --scheme none --slice-rows 1 --loss 20% --burst 4");
    Path pattern = folder.resolve("call.loss");

    Run run = Run.mendcast("receive", capture, "--record-loss", pattern);

    assertThat(run.err()).containsPattern("--loss (1[5-9]|2[0-5])[.\\d]*% --burst [34]\\.");
    assertThat(
            Run.mendcast(
                    "simulate",
                    "test-scene:96x64",
                    "--frames",
                    60,
                    "--replay-loss",
                    pattern,
                    "--require",
                    "packets_lost>3")
                .status())
        .isZero();
  }

  @Test
  void theLargestVideoIsPlayedUnlessAnotherIsNamed() throws IOException {
    Path both = folder.resolve("both.pcap");
    try (PcapWriter writer = new PcapWriter(Files.newOutputStream(both), 0)) {
      copy(record("short", "--frames 40 --scheme none"), 6000, 0, writer);
      copy(record("long", "--frames 70 --scheme none"), 7000, 5_000_000_000L, writer);
    }

    assertThat(Run.mendcast("receive", both, "--require", "frames==70"))
        .matches(run -> run.status() == 0 && run.err().contains("stream 2: "));
    assertThat(
            Run.mendcast("receive", both, "--stream", ":6000", "--require", "frames==40").status())
        .isZero();
    assertThat(Run.mendcast("receive", both, "--stream", "3").err()).contains("no stream '3'");
  }

  @Test
  void anotherKindOfFileIsNamed() throws IOException {
    Run run =
        Run.mendcast("receive", Files.writeString(folder.resolve("notes.pcap"), "no packets here"));

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("notes.pcap", "neither pcap nor pcapng");
  }

  private static void copy(Path capture, int port, long delayNanos, PcapWriter writer)
      throws IOException {
    try (CaptureReader reader = new CaptureReader(Files.newInputStream(capture))) {
      CapturedDatagram first = reader.next();
      for (CapturedDatagram each = first; each != null; each = reader.next()) {
        if (each.to().equals(first.to())) {
          writer.write(
              each.from(),
              new InetSocketAddress(each.to().getAddress(), port),
              each.payload(),
              each.nanos() - first.nanos() + delayNanos);
        }
      }
    }
  }
}
