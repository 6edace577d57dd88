package io.mendcast.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.mendcast.video.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher in a miniature checkout, with scripts in the place of Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void layOut() throws IOException {
    checkout = Files.createDirectories(folder.resolve("my checkout")).toRealPath();
    Files.copy(
        Prerequisites.root().resolve("mendcast"),
        checkout.resolve("mendcast"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/mendcast"));
    for (String file :
        List.of("pom.xml", "app/pom.xml", "app/src/main/A.java", "app/src/main/B.java")) {
      Files.createDirectories(checkout.resolve(file).getParent());
      Files.writeString(checkout.resolve(file), file);
    }
    installJava("17.0.2");
    install("mvn", "echo compiling; mkdir -p app/target/unpacked/mendcast/lib");
  }

  @Test
  void buildsOnFirstUseAndWhenSourcesChange() throws IOException {
    assertThat(launch().err()).contains("compiling");
    assertThat(launch().err()).isEmpty();
    Files.writeString(checkout.resolve("app/src/main/A.java"), "changed");
    assertThat(launch().err()).contains("compiling");
    Files.delete(checkout.resolve("app/src/main/B.java"));
    assertThat(launch().err()).contains("compiling");
  }

  @Test
  void handsJavaTheFlagsAndArgumentsAndKeepsStandardOutputClean() throws IOException {
    assertThat(launch().out().lines())
        .containsExactly(
            "@" + checkout + "/config/jvm.options",
            "-Xmx1g",
            "-Da=*",
            "-cp",
            checkout + "/target/launcher/lib/*",
            Main.class.getName(),
            "encode",
            "a b.y4m");
  }

  @Test
  void preparesItsClassesOnceAndThenUsesThem() throws IOException {
    Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"17.0.2\"\n");
    install(
        "java",
        "case $2 in -XX:ArchiveClassesAtExit=*) echo made >> log; : > \"${2#*=}\";; esac; printf '%s\\n' \"$@\"");

    assertThat(List.of(launch(), launch()))
        .allSatisfy(run -> assertThat(run.out()).contains("-XX:SharedArchiveFile=" + checkout));
    assertThat(folder.resolve("log")).hasContent("made");
  }

  @Test
  void anArchiveIsNeverBuilt() throws IOException {
    Files.delete(checkout.resolve("pom.xml"));
    Run run = launch();
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).contains(checkout + "/lib/*");
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws IOException {
    install("mvn", "exit 1");
    for (Run run : List.of(launch(), launch())) {
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("the build failed");
      assertThat(run.out()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_402, is Java 8", "11.0.22, is Java 11"})
  void refusesAnOldJava(String version, String message) throws IOException {
    installJava(version);
    assertThat(launch().err()).contains(message, "install JDK 17").hasLineCount(1);
  }

  private void installJava(String version) throws IOException {
    install(
        "java",
        "[ \"$1\" = -version ] && echo 'openjdk version \""
            + version
            + "\"' >&2 || printf '%s\\n' \"$@\"");
  }

  private void install(String tool, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(tool);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private Run launch() throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("./link", "encode", "a b.y4m").directory(folder.toFile());
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -Da=*");
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return Run.of(builder);
  }
}
