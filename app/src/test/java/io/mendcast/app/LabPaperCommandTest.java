package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabPaperCommandTest {
  @TempDir Path folder;

  @Test
  void lieThinsTheSceneAndShowsErrorsLoweringBothModels() throws IOException {
    Run run = paper("lie", "--frames", 9, "--runs", 2);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("3 pictures of 176x144", "resync-ip4e:nearest=0")
        .containsPattern("resync-ip4e over armp.* -?\\d+\\.\\d+")
        .doesNotContain("Published");
    assertThat(rows("lie-table-2")).hasSize(5 * 7);
    assertThat(rows("lie-table-1"))
        .hasSize(5 * 3)
        .filteredOn(row -> row[2].equals("0.01"))
        .hasSize(3)
        .allSatisfy(
            row -> {
              double clean = Double.parseDouble(row[5]);
              assertThat(Double.parseDouble(row[7])).isLessThan(clean - 1);
              assertThat(Double.parseDouble(row[9])).isLessThan(clean - 1);
            });
    assertThat(folder.resolve("lie.html"))
        .content()
        .contains("<svg", "data:image/png", "REAL model");
  }

  @Test
  void chenPutsPublishedFiguresBesideCarPhoneAlone() throws IOException {
    Path clip = folder.resolve("carphone.y4m");
    Run.mendcast(
        "encode",
        "test-scene:176x144",
        "--frames",
        4,
        "--qp",
        10,
        "-o",
        folder.resolve("scene.264"),
        "--recon",
        clip);
    Files.copy(clip, folder.resolve("other.y4m"));
    Run run = paper("chen", "--clips", folder, "--runs", 4);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(rows("chen-rates"))
        .filteredOn(row -> row[3].equals("published"))
        .extracting(row -> row[1])
        .containsExactly("carphone", "carphone");
    assertThat(rows("chen-distances").stream().mapToDouble(row -> Double.parseDouble(row[4])).sum())
        .as("two schemes on two clips")
        .isCloseTo(400, within(0.01));
    assertThat(rows("chen-cut-offs"))
        .hasSize(2 * 31)
        .filteredOn(row -> !row[8].isEmpty())
        .hasSize(2 * 5);
    assertThat(folder.resolve("chen.html"))
        .content()
        .contains("Figure 3", "Figure 4", "Figure 5", "Figure 6");
  }

  @Test
  void linKeepsTheCleanPicturesAndPaysInRate() throws IOException {
    Run run = paper("lin", "--frames", 2, "--runs", 2);
    assertThat(run.out()).as(run.err()).contains("spatial: de-", "motion: de-");
    List<String[]> clean = rows("lin-tables").stream().filter(row -> row[5].equals("0")).toList();
    assertThat(clean).hasSize(5);
    assertThat(clean.get(3)[7]).isEqualTo(clean.get(0)[7]);
    assertThat(Double.parseDouble(clean.get(4)[4]))
        .isBetween(2 * Double.parseDouble(clean.get(0)[4]), Double.parseDouble(clean.get(3)[4]));
  }

  @Test
  void xuLeavesThePrimaryPicturesAlone() throws IOException {
    Run run = paper("xu", "--frames", 9, "--runs", 2);
    assertThat(run.out()).as(run.err()).containsPattern("rdh-rs over rdh +-?\\d+\\.\\d+");
    assertThat(rows("xu-table-2").stream().map(row -> row[5]).distinct()).hasSize(1);
    assertThat(rows("xu-figure-8")).hasSize(16);
  }

  @Test
  void echoCostsMoreThanNoneAtTheSamePsnr() throws IOException {
    assertThat(paper("echo", "--frames", 9).status()).isZero();
    assertThat(rows("echo-bnf"))
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row[4])).isGreaterThan(Double.parseDouble(row[5])));
  }

  @Test
  void namesWhatIsWrongWithItsInput() {
    assertThat(paper("lie", "--runs", 0).err()).contains("--runs must be");
    assertThat(paper("lie", "--frames", 3).err()).contains("too short");
    assertThat(paper("chen", "--allowed-loss", "NaN").err()).contains("--allowed-loss must be");
    assertThat(Run.mendcast("lab", "paper").status()).isEqualTo(2);
  }

  private Run paper(String name, Object... options) {
    return Run.mendcast(
        Stream.concat(Stream.of("lab", "paper", name, "--out", folder), Stream.of(options))
            .toArray());
  }

  private List<String[]> rows(String table) throws IOException {
    return Files.readAllLines(folder.resolve(table + ".csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }
}
