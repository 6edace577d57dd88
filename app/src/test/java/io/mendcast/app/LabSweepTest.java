package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabSweepTest {
  @TempDir Path folder;

  private Run sweep(String flags) {
    Stream<String> words = Stream.of(("lab sweep --runs 2 --clips " + flags).split(" "));
    return Run.mendcast(
        Stream.concat(
                words.flatMap(
                    word -> word.equals("--clips") ? Stream.of(word, folder) : Stream.of(word)),
                Stream.of("--out", folder))
            .toArray());
  }

  @BeforeEach
  void writeClip() {
    writeClip(45);
  }

  private void writeClip(int frames) {
    Run.mendcast(
        "encode",
        "test-scene:96x64",
        "--frames",
        frames,
        "-o",
        folder.resolve("a.264"),
        "--recon",
        folder.resolve("a.y4m"));
  }

  @Test
  void resumesFromACutJournalToTheSameFigures() throws IOException {
    String grid = "--schemes none resync-i --channels clean loss=10%,ber=1e-4";
    Run whole = sweep(grid);
    assertThat(whole.out()).as(whole.err()).contains("none (h263)", "resync-i");
    assertThat(folder.resolve("sweep.html")).content().contains("<svg", "data:image/png");
    Path journal = folder.resolve("sweep-journal.csv");
    String rows = Files.readString(journal);
    Files.writeString(journal, rows.substring(0, rows.length() - 5));
    Run resumed = sweep(grid);
    assertThat(resumed.err()).contains("7 of 8 runs are done");
    assertThat(resumed.out()).isEqualTo(whole.out());
    assertThat(Files.readString(journal)).isEqualTo(rows);
  }

  @Test
  void reusesNoRunOfOtherSettingsOrPictures() {
    String grid = "--schemes none --channels clean";
    sweep(grid);
    assertThat(sweep(grid).err()).contains("2 of 2 runs are done");
    assertThat(sweep(grid + " --gop 5").err()).doesNotContain("resuming");
    writeClip(40);
    assertThat(sweep(grid).err()).doesNotContain("resuming");
  }

  @Test
  void namesABadChannel() {
    Run run = sweep("--channels burst=4");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("channel 'burst=4'", "needs --loss");
  }

  @Test
  void shardsMergeIntoTheUnshardedReport() throws IOException {
    String grid = "--schemes none refresh --channels loss=10%";
    Run whole = sweep(grid);
    String table = Files.readString(folder.resolve("sweep.csv"));
    String page = Files.readString(folder.resolve("sweep.html"));
    Files.delete(folder.resolve("sweep-journal.csv"));
    String merge = grid + " --merge " + folder;

    sweep(grid + " --shard 1/3");
    sweep(grid + " --shard 2/3");
    assertThat(sweep(merge).err()).contains("1 of 4 runs are in none of the journals");
    sweep(grid + " --shard 0/3");

    assertThat(sweep(merge).out()).isEqualTo(whole.out());
    assertThat(folder.resolve("sweep.csv")).hasContent(table);
    assertThat(folder.resolve("sweep.html")).hasContent(page);
  }
}
