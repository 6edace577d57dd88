package io.mendcast.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What some tests need beyond Java. Its absence skips the test, or fails it when CI=true. */
public final class Prerequisites {
  private static Path clipFolder;

  private Prerequisites() {}

  /** The root of the checkout. */
  public static Path root() {
    return Path.of(System.getProperty("mendcast.root", "..")).toAbsolutePath().normalize();
  }

  public static void requireTool(String name) {
    boolean found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    require(found, name + " is not on the PATH");
  }

  /** A file or folder of the test material, which is in ../shared or in $MENDCAST_SHARED. */
  public static Path shared(String name) {
    String folder = System.getenv().getOrDefault("MENDCAST_SHARED", "../shared");
    Path path = root().resolve(folder).resolve(name).normalize();
    require(Files.exists(path), "the test material " + path + " is absent");
    return path;
  }

  /** A real clip as Y4M, by a name such as foreman_cif. */
  public static synchronized Path clip(String name) {
    if (clipFolder == null) {
      requireTool("ffmpeg");
      clipFolder = prepareClips(shared("clips/prepare"));
    }
    Path clip = clipFolder.resolve(name + ".y4m");
    assertThat(clip).isRegularFile();
    return clip;
  }

  private static Path prepareClips(Path script) {
    try {
      Process process =
          new ProcessBuilder(script.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String folder = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as("exit status of %s", script).isZero();
      return Path.of(folder.strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void require(boolean present, String reason) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      assertThat(present).withFailMessage(reason).isTrue();
    }
    assumeTrue(present, reason);
  }
}
