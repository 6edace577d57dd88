package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabCommandTest {
  @TempDir Path folder;

  @Test
  void speedComparesWithBothPeersAndWritesItsFiles() throws IOException {
    Prerequisites.requireTool("x264");
    Prerequisites.requireTool("ffmpeg");
    Run.mendcast(
        "encode",
        "test-scene:176x144",
        "--frames",
        12,
        "--qp",
        10,
        "-o",
        folder.resolve("scene.264"),
        "--recon",
        folder.resolve("scene.y4m"));
    Path out = folder.resolve("results");
    Run run =
        Run.mendcast(
            "lab",
            "speed",
            "--clips",
            folder,
            "--out",
            out,
            "--frames",
            10,
            "--preset",
            "balanced",
            "--repeats",
            1,
            "--live",
            "1s",
            "--warm-up",
            0);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .containsPattern("Mendcast balanced .* x264 veryfast +[-+]\\d+\\.\\d% +\\d")
        .doesNotContain("medium");
    assertThat(Files.readAllLines(out.resolve("speed-points.csv")))
        .hasSize(1 + 2 * 4)
        .last()
        .asString()
        .startsWith("speed-points/1,scene,10,x264 veryfast,");
    assertThat(Files.readAllLines(out.resolve("speed-coders.csv"))).hasSize(1 + 4);
    assertThat(out.resolve("speed.html")).content().contains("<svg", "constrained intra");
    assertThat(Files.readAllLines(out.resolve("speed-processes.csv")))
        .last()
        .asString()
        .matches("speed-processes/1,scene(,[0-9.]+){4},.*");
  }

  @Test
  void saysWhatIsMissingBeforeAnyWork() throws IOException {
    assertThat(Run.mendcast("lab", "speed", "--clips", folder.resolve("none")).err())
        .contains("no folder of clips");
    assertThat(Run.mendcast("lab", "speed", "--clips", folder).err()).contains("holds no .y4m");
    Path file = Files.createFile(folder.resolve("a.y4m"));
    assertThat(Run.mendcast("lab", "speed", "--clips", folder, "--clip", "a,b,c").err())
        .contains("no clip named b or c", "Y4M files: a");
    assertThat(Run.mendcast("lab", "speed", "--clip", "b").err()).contains("--clips");
    assertThat(Run.mendcast("lab", "speed", "--out", file).err()).contains("not a folder");
    assertThat(Run.mendcast("lab", "speed", "--frames", 0).status()).isEqualTo(2);
    assertThat(Run.mendcast("lab", "speed", "--repeats", 0).status()).isEqualTo(2);
    assertThat(Run.mendcast("lab").status()).isEqualTo(2);
  }
}
