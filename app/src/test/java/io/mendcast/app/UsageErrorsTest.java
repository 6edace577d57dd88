package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong around a program gets one line with the cause and the cure. */
class UsageErrorsTest {
  @TempDir Path folder;

  private static void assertOneLine(Run run, String... words) {
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains(words);
  }

  @Test
  void aFullDisk() {
    assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");

    assertOneLine(
        Run.mendcast("encode", "test-scene:64x48", "-o", "/dev/full"),
        "No space",
        "free some space");
  }

  @Test
  void aMissingCamera() {
    Prerequisites.requireTool("ffmpeg");

    assertOneLine(
        Run.mendcast("encode", "camera:" + folder.resolve("none"), "-o", folder.resolve("a.264")),
        "camera:DEVICE");
  }

  @Test
  void aMissingFfmpeg() throws IOException {
    Path film = Files.writeString(folder.resolve("film.mp4"), "a film");
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(
                    Program.mendcastCommand(List.of()),
                    Stream.of("encode", film.toString(), "-o", film + ".264"))
                .toList());
    builder.environment().put("PATH", folder.toString());

    assertThat(Run.of(builder).err())
        .contains("needs ffmpeg", "install it")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(strings = {"send test-scene --rtsp @", "receive --listen 0 --http @"})
  void aBusyPort(String line) throws IOException {
    try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(busy.getLocalPort());

      assertOneLine(
          Run.mendcast((Object[]) line.replace("@", port).split(" ")),
          ":" + port,
          "choose another");
    }
  }

  @ParameterizedTest
  @CsvSource({"W16 H16 F90000:1, --fps", "W50000 H50000 F30:1, 4096x2304"})
  void aFileBeyondTheLimits(String tags, String advice) throws IOException {
    Path clip = Files.writeString(folder.resolve("clip.y4m"), "YUV4MPEG2 " + tags + "\nFRAME\n");

    assertOneLine(Run.mendcast("encode", clip, "-o", folder.resolve("a.264")), advice);
  }

  @Test
  void tooLittleMemory() throws IOException {
    try (Program program =
        Program.mendcast(folder, List.of("-Xmx72m"), List.of("simulate", "test-scene:2160p"))) {
      assertThat(program.awaitStatus()).isEqualTo(1);
      assertThat(program.log()).contains("JAVA_OPTS=-Xmx").doesNotContain("OutOfMemoryError");
    }
  }

  @Test
  void namesWithADashAndASpaceWorkInAnyLocale() throws IOException {
    Prerequisites.requireTool("ffmpeg");
    List<String> arabic = List.of("-Duser.language=ar", "-Duser.country=EG");
    for (List<String> line :
        List.of(
            List.of("encode", "test-scene:64x48", "--frames", "12", "-o", "-out 1.264"),
            List.of("encode", "-out 1.264", "--bitrate", "0,1M", "-o", "-out 2.264"))) {
      try (Program program = Program.mendcast(folder, arabic, line)) {
        program.awaitSuccess();
        assertThat(program.log()).contains("12 frames").isASCII();
      }
    }
    assertThat(folder.resolve("-out 2.264")).isNotEmptyFile();
  }
}
