package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, interrupted or left running. */
class LiveFaultsTest {
  private static final String VIDEO = "test-scene:176x144";
  private static final int PICTURE_BYTES = 176 * 144 * 3 / 2;
  private static final String INTACT = "mendcast_receiver_macroblocks_total{outcome=\"intact\"}";

  @TempDir Path folder;
  private final List<Program> started = new ArrayList<>();

  @AfterEach
  void endAll() {
    started.forEach(Program::close);
  }

  private Program start(String line) throws IOException {
    started.add(Program.mendcast(folder, line));
    return started.get(started.size() - 1);
  }

  @Test
  void thePictureReturnsAfterEachProgramIsKilledAndStartedAgain() throws IOException {
    Program receiver = start("receive --listen 0 --http 0");
    String receiverAddress = receiver.awaitLog("listening on (\\S+)\\s");
    String relay = "proxy --loss 5% --to " + receiverAddress + " --listen ";
    Program proxy = start(relay + 0);
    String proxyAddress = proxy.awaitLog("relaying (\\S+) ");
    String send = "send " + VIDEO + " --frames 5400 --to " + proxyAddress;
    Program sender = start(send);
    awaitASecondOfPictures(receiver);

    proxy.close();
    proxy = start(relay + proxyAddress);
    awaitASecondOfPictures(receiver);
    sender.close();
    sender = start(send);
    awaitASecondOfPictures(receiver);
    receiver.close();
    receiver =
        start("receive --http 0 -o shown.yuv --report report.json --listen " + receiverAddress);
    awaitASecondOfPictures(receiver);

    for (Program program : List.of(receiver, proxy, sender)) {
      program.stop();
      assertThat(program.log()).doesNotContain("LEAK", "Exception");
    }
    assertFilesAgree();
  }

  @Test
  void anInterruptedSimulationLeavesItsPicturesAndItsReport() throws IOException {
    Program simulation =
        start("simulate " + VIDEO + " --frames 1000000 --runs 4 -o shown.yuv --report report.json");
    await().atMost(Program.PATIENCE).until(() -> folder.resolve("shown.yuv").toFile().length() > 0);

    simulation.stop();

    assertFilesAgree();
  }

  @Test
  @EnabledIfSystemProperty(
      named = "mendcast.minutes",
      matches = "\\d+",
      disabledReason = "it runs in real time; -Dmendcast.minutes=10 asks for it")
  void memoryIsFlatAndNoBufferLeaks() throws IOException {
    Duration time = Duration.ofMinutes(Long.getLong("mendcast.minutes"));
    Program receiver = start("receive --listen 0 --http 0");
    Program proxy =
        start(
            "proxy --listen 0 --http 0 --loss 10% --ber 1e-4 --reorder 5% --delay 20ms --to "
                + receiver.awaitLog("listening on (\\S+)\\s"));
    start("send " + VIDEO + " --http 0 --to " + proxy.awaitLog("relaying (\\S+) "));
    List<Long> early = liveKilobytesAfter(time.dividedBy(5));

    List<Long> late = liveKilobytesAfter(time.minus(time.dividedBy(5)));

    System.out.println("live kB of receiver, proxy and sender: " + early + ", then " + late);
    awaitASecondOfPictures(receiver);
    for (int i = 0; i < started.size(); i++) {
      assertThat(late.get(i) - early.get(i)).isLessThan(2048);
      assertThat(started.get(i).log()).doesNotContain("LEAK", "Exception");
    }
  }

  /** The histogram collects first, which is also when Netty can find a leak. */
  private List<Long> liveKilobytesAfter(Duration time) throws IOException {
    await().pollDelay(time).atMost(time.plusMinutes(1)).until(() -> true);
    List<Long> sizes = new ArrayList<>();
    for (Program program : started) {
      program.metrics();
      try (Program histogram =
          Program.start(
              folder,
              Path.of(System.getProperty("java.home"), "bin", "jcmd")
                  + " "
                  + program.pid()
                  + " GC.class_histogram")) {
        sizes.add(Long.parseLong(histogram.awaitLog("Total +\\d+ +(\\d+)\\s")) >> 10);
      }
    }
    return sizes;
  }

  private static void awaitASecondOfPictures(Program receiver) throws IOException {
    double before = receiver.metric(INTACT);
    await()
        .atMost(Program.PATIENCE)
        .until(() -> receiver.metric(INTACT) > (Double.isNaN(before) ? 0 : before) + 30 * 99);
  }

  private void assertFilesAgree() throws IOException {
    long bytes = Files.size(folder.resolve("shown.yuv"));
    assertThat(bytes % PICTURE_BYTES).isZero();
    assertThat(folder.resolve("report.json"))
        .content()
        .contains("\"frames\": " + bytes / PICTURE_BYTES + ",")
        .endsWith("}\n");
  }
}
