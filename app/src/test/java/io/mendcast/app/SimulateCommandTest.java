package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final String SMALL = "simulate test-scene:96x64 --frames 45 ";

  @TempDir Path folder;

  private static Run simulate(String flags, Object... more) {
    return Run.mendcast(
        Stream.concat(Stream.of((SMALL + flags).split(" ")), Stream.of(more)).toArray());
  }

  @Test
  void writesTheFirstRunAndTheMeans() throws IOException {
    Path report = folder.resolve("report.json");
    Run many =
        simulate(
            "--loss 20% --seed 5 --runs 3 --report",
            report, "--output", folder.resolve("many.yuv"));
    Run one = simulate("--loss 20% --seed 5 --output", folder.resolve("one.yuv"));
    assertThat(many.out()).contains("20% loss", "PSNR (luma)", "seeds 5 to 7");
    assertThat(one.status()).isZero();
    assertThat(folder.resolve("many.yuv"))
        .hasSize(45 * 96 * 64 * 3 / 2)
        .hasSameBinaryContentAs(folder.resolve("one.yuv"));
    assertThat(report)
        .content()
        .contains("\"frames\": 45,", "\"runs\": 3", "wire_kbps", "packets_lost", "psnr_y", "ssim");
  }

  @Test
  void playsH263UnderBitErrors() {
    Path report = folder.resolve("report.json");
    Run run =
        simulate("--scheme resync --slice-rows 1 --ber 1e-4 --expect ber=1e-4 --report", report);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(report)
        .content()
        .contains("\"frames\": 45,")
        .containsPattern("psnr_y\": [2-5]\\d")
        .containsPattern("flipped_bits\": [1-9]");
  }

  @Test
  void saysWhyThereIsNoScore() {
    assertThat(simulate("--loss 100%").out()).contains("too little arrived");
    assertThat(simulate("--frames 3").out()).contains("the first second is left out");
  }

  @ParameterizedTest
  @CsvSource({
    "--loss 80% --burst 2,must be at least 4 packets",
    "--burst 4,--burst needs --loss",
    "--spare-bytes 12,--spare-bytes needs --ber",
    "--queue 1s,--queue needs --rate",
    "--loss 1% --burst 0.5,a number of packets from 1 up",
    "--expect los=1%,write any of",
    "--expect burst=0,a number of packets",
    "--runs 0,--runs must be",
    "--latency 1h,latency must be"
  })
  void wrongUsageGetsOneLine(String flags, String message) {
    Run run = simulate(flags);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
  }
}
