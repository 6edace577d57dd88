package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabPeersTest {
  @TempDir Path folder;

  @Test
  void lossCostsTheUsualPeerMoreThanAuto() throws IOException {
    Prerequisites.requireTool("x264");
    Prerequisites.requireTool("ffmpeg");
    Run run = lab("peers", "--channels", "loss20", "--only", "usual,limit,feedback");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(psnr(run, "x264, usual") + 3)
        .isLessThan(psnr(run, "x264, limit"))
        .isLessThan(psnr(run, "auto, feedback"));
    assertThat(Files.readAllLines(folder.resolve("peers.csv"))).hasSize(4);
    assertThat(folder.resolve("peers.html")).content().contains("<svg");
  }

  @Test
  void withoutParityBitErrorsCostMuch() {
    Run run = lab("ablation", "--channels", "ber1e-3");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(psnr(run, "auto:ecc=0") + 3).isLessThan(psnr(run, "auto:nack=0"));
  }

  @Test
  void anUnknownChannelIsRefusedWithTheKnownOnes() {
    Run run = Run.mendcast("lab", "peers", "--channels", "fog");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("fog", "loss10");
  }

  private Run lab(String experiment, Object... options) {
    Path clip = folder.resolve("scene.y4m");
    Run.mendcast(
        "encode",
        "test-scene:176x144",
        "--frames",
        50,
        "--qp",
        10,
        "-o",
        folder.resolve("scene.264"),
        "--recon",
        clip);
    Stream<Object> usual =
        Stream.of("lab", experiment, "--clips", folder, "--out", folder, "--runs", 1);
    return Run.mendcast(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private static double psnr(Run run, String name) {
    String after = run.out().substring(run.out().indexOf(name) + name.length()).strip();
    return Double.parseDouble(after.substring(0, after.indexOf(' ')));
  }
}
