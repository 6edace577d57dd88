package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class GatesTest {
  @TempDir Path folder;

  private static Run simulate(Object... flags) {
    return Run.mendcast(
        Stream.concat(
                Stream.of(
                    "simulate test-scene:96x64 --frames 60 --scheme none --loss 20%".split(" ")),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void aFailedRequirementExitsWith3AndIsAFailedTestCase() throws Exception {
    Path junit = folder.resolve("gates.xml");

    Run run = simulate("--require", "frames==60", "--require", "psnr_y >= 70", "--junit", junit);

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("requirement psnr_y>=70 failed").doesNotContain("frames==");
    Element suite =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(junit.toFile())
            .getDocumentElement();
    assertThat(suite.getAttribute("tests")).isEqualTo("2");
    assertThat(suite.getElementsByTagName("failure").getLength()).isOne();
    assertThat(simulate("--require", "frames==60", "--require", "packets_lost>0").status())
        .isZero();
  }

  @Test
  void aFigureThatWasNotMeasuredFails() {
    Run run = simulate("--require", "estimated_psnr_y<99");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("was not measured");
  }

  @Test
  void aMistypedRequirementIsRefusedBeforeTheRun() {
    assertThat(simulate("--require", "psnr>=35"))
        .matches(run -> run.status() == 2 && run.out().isEmpty() && run.err().contains("psnr_y"));
    assertThat(simulate("--require", "psnr_y").err()).contains("in quotes");
  }

  @Test
  void theFrameLogAddsUpToTheReportAndThePageStandsAlone() throws IOException {
    Path log = folder.resolve("frames.csv");
    Path page = folder.resolve("run.html");
    Path json = folder.resolve("run.json");

    simulate("--frame-log", log, "--report", page, "--report", json);

    List<String[]> rows =
        Files.readAllLines(log).stream().skip(1).map(row -> row.split(",", -1)).toList();
    assertThat(rows).hasSize(60).allMatch(row -> row[0].equals("frame-log/1"));
    assertThat(
            rows.stream()
                .skip(30)
                .mapToDouble(row -> Double.parseDouble(row[4]))
                .average()
                .orElseThrow())
        .isCloseTo(
            JsonParser.parseString(Files.readString(json))
                .getAsJsonObject()
                .get("psnr_y")
                .getAsDouble(),
            within(0.01));
    assertThat(page)
        .content()
        .contains("<svg", "data:image/png")
        .doesNotContainPattern("(src|href)=\"(?!data:|#)");
  }
}
