package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MendedFilesTest {
  private static final int TS_PACKET = 188;

  @TempDir Path folder;

  @Test
  void decodeMendsATransportStreamThatHasLostPackets() throws IOException {
    Prerequisites.requireTool("ffmpeg");
    assertThat(
            Run.mendcast(
                    "encode",
                    "test-scene:176x144",
                    "--frames",
                    "40",
                    "--scheme",
                    "echo",
                    "--bitrate",
                    "400k",
                    "-o",
                    path("a.264"),
                    "--recon",
                    path("sent.yuv"))
                .status())
        .isZero();
    assertThat(
            Run.of(
                    new ProcessBuilder(
                        "ffmpeg",
                        "-v",
                        "error",
                        "-fflags",
                        "+genpts",
                        "-r",
                        "30",
                        "-i",
                        path("a.264"),
                        "-c",
                        "copy",
                        "-bsf:v",
                        "setts=ts=N*3000",
                        path("a.ts")))
                .status())
        .isZero();
    byte[] whole = Files.readAllBytes(folder.resolve("a.ts"));
    try (OutputStream damaged = Files.newOutputStream(folder.resolve("damaged.ts"))) {
      for (int packet = 0; packet < whole.length / TS_PACKET; packet++) {
        if (packet % 60 < 57 || packet > 300) {
          damaged.write(whole, packet * TS_PACKET, TS_PACKET);
        }
      }
    }

    Run pictures = Run.mendcast("decode", path("damaged.ts"), "-o", path("shown.yuv"));
    Run stream = Run.mendcast("decode", path("damaged.ts"), "-o", path("mended.264"));
    Run.of(
        new ProcessBuilder(
            "ffmpeg",
            "-v",
            "error",
            "-i",
            path("mended.264"),
            "-fps_mode",
            "passthrough",
            path("other.yuv")));

    assertThat(pictures.status()).as(pictures.err()).isZero();
    assertThat(stream.status()).as(stream.err()).isZero();
    assertThat(Files.mismatch(folder.resolve("shown.yuv"), folder.resolve("sent.yuv")))
        .isEqualTo(-1);
    assertThat(Files.mismatch(folder.resolve("other.yuv"), folder.resolve("sent.yuv")))
        .isEqualTo(-1);
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }
}
